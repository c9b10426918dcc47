//! The command line. Its names are a public interface: add, but never change or remove.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand};
use std::ffi::OsString;
use std::path::PathBuf;
use thue_mahler_algebra::Int;
use thue_mahler_ingest::{CREMONA_LIMIT, Label, UPSTREAM};
use thue_mahler_pipeline::Shard;
use thue_mahler_report::Format;
use thue_mahler_solver::{Method, Options, Seconds};
use thue_mahler_syntax::{
    Columns, Draft, InputError, Problem, Selection, parse_height, parse_integer, parse_primes,
};

/// Solve Thue-Mahler, Thue and Ramanujan-Nagell equations, and say what is proved.
#[derive(Parser)]
#[command(
    name = "thue-mahler",
    version,
    max_term_width = 100,
    after_help = "\
Examples:
  thue-mahler solve 'x^3-2y^3' -S 2,3,5
  thue-mahler solve 'x^2 + 7 = 2^n'
  thue-mahler solve 'y^2 + y = x^3 - 7x + 6'
  thue-mahler curves --conductor 500002
  thue-mahler init && thue-mahler run

Exit status: 0 answered, 1 failed, 2 bad usage or input, 3 not proved under --require-complete,
130 stopped by Ctrl-C."
)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub(crate) command: Command,

    /// The folder of the cache [default: $THUE_MAHLER_CACHE, or the user's cache folder]
    #[arg(long, global = true, value_name = "DIR", display_order = 90)]
    pub(crate) cache: Option<PathBuf>,

    /// How many threads to use [default: all cores]
    #[arg(long, global = true, value_name = "N", display_order = 91, value_parser = clap::value_parser!(u16).range(..=4096))]
    pub(crate) threads: Option<u16>,
}

/// Put before an equation that begins with a minus sign, so that it is not taken for options.
const SHIELD: char = '\u{200b}';

impl Arguments {
    pub(crate) fn from_words(mut words: Vec<OsString>) -> Arguments {
        for word in words
            .iter_mut()
            .skip_while(|word| *word != "solve" && *word != "explain")
        {
            match word.as_encoded_bytes() {
                [b'-', b'S' | b'm', b'0'..=b'9' | b'=' | b'-', ..] | [b'-', b'-', ..] => {}
                [b'-', _, _, ..] => *word = format!("{SHIELD}{}", word.to_string_lossy()).into(),
                _ => {}
            }
        }
        Arguments::parse_from(words)
    }
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Solve a Thue or Thue-Mahler equation, or find the integral points of a curve; or a file of them
    #[command(after_help = "\
Examples:
  thue-mahler solve 'x^3-2y^3' -S 2,3,5
  thue-mahler solve 'x^3 - 3xy^2 - y^3 = ±3^a 17^b 19^c' --format latex
  thue-mahler solve '[1,-23,5,24]' -S 2..7 --certificate proof.gp
  thue-mahler solve 'x^3 - 48y^3 = 320'
  thue-mahler solve '|x^4 - 5y^4| <= 100'
  thue-mahler solve 'y(y+1) = x(x+1)(x+2)' --positive
  thue-mahler solve --batch equations.txt --format json")]
    Solve(Solve),

    /// Say why an answer is or is not complete, write its proof in LaTeX, or show a point's curve or a curve's fibre
    #[command(after_help = "\
Examples:
  thue-mahler explain 'x^3-2y^3' -S 2,3,5
  thue-mahler explain 'x^3-23x^2y+5xy^2+24y^3' -S 2..7 --format latex
  thue-mahler explain 'x(x-y)y' -S 2,3,5 --point 3,128
  thue-mahler explain 'x(x-y)y' -S 2,3,5 --curve 960e6")]
    Explain(Explain),

    /// List every elliptic curve over Q of some conductors, or with good reduction outside some primes
    #[command(after_help = "\
Examples:
  thue-mahler curves --conductor 771456
  thue-mahler curves --conductor 11,37,500000..500010 --format json
  thue-mahler curves -S 2,3,23 --format csv")]
    Curves(Curves),

    /// Run the sweeps in pipeline.toml, from where they last stopped, and write the reports
    #[command(after_help = "\
Examples:
  thue-mahler run
  thue-mahler run night.toml --dry-run
  thue-mahler run night.toml --shard 3/8 --output shards/3")]
    Run(Run),

    /// Join the shards of a run, and write the reports
    #[command(after_help = "Example:\n  thue-mahler merge shards/* --output output")]
    Merge {
        /// The output folder of each shard
        #[arg(required = true, value_name = "DIR")]
        shards: Vec<PathBuf>,
        /// Where to write the whole
        #[arg(long, value_name = "DIR")]
        output: PathBuf,
    },

    /// Write the reports again from stored results, without solving
    #[command(after_help = "Example:\n  thue-mahler report output --modulus 8")]
    Report {
        /// The output folder of a finished run
        #[arg(default_value = "output", value_name = "DIR")]
        output: PathBuf,
        /// Take running averages and plots by p modulo this, in every sweep
        #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..=10_000))]
        modulus: Option<u64>,
    },

    /// Add tables of curves to the cache: ecdata, PARI's elldata, or Matschke's
    #[command(after_help = "\
Examples:
  thue-mahler ingest
  thue-mahler ingest ecdata/ elldata.tgz js_K_1.1.1.1_S_2_3_5_7_11_13_17.txt")]
    Ingest {
        /// Files, archives and folders [default: data/, and PARI's elldata if it is installed]
        #[arg(value_name = "PATH")]
        paths: Vec<PathBuf>,
        /// Start afresh, and drop what the cache holds
        #[arg(long)]
        rebuild: bool,
    },

    /// Fetch Cremona's table (about 130 MB), check it, and ingest it
    #[command(
        after_help = "Examples:\n  thue-mahler download\n  thue-mahler download --below 100000"
    )]
    Download {
        /// The folder of the allcurves files, on the web
        #[arg(long, env = "THUE_MAHLER_DOWNLOAD_URL", default_value = UPSTREAM)]
        url: String,
        /// Fetch only the conductors below this
        #[arg(long, value_name = "N", default_value_t = CREMONA_LIMIT)]
        below: u32,
        /// Try again when the server has been silent this long; the pauses between tries scale with it
        #[arg(long, value_name = "SECONDS", default_value_t = 30, value_parser = clap::value_parser!(u16).range(1..))]
        timeout: u16,
    },

    /// Show what the cache holds, and what that covers
    #[command(after_help = "Examples:\n  thue-mahler tables\n  thue-mahler tables --verify")]
    Tables {
        /// Check every page of the cache against its checksum
        #[arg(long)]
        verify: bool,
    },

    /// Write a commented pipeline.toml to start from
    #[command(after_help = "Examples:\n  thue-mahler init\n  thue-mahler init night.toml")]
    Init {
        /// The file to write, which must not exist
        #[arg(default_value = "pipeline.toml")]
        file: PathBuf,
    },

    /// Print a script that completes these commands in a shell
    #[command(after_help = "Example:\n  source <(thue-mahler completions bash)")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },

    /// Print the manual page
    #[command(after_help = "Example:\n  thue-mahler man | man -l -")]
    Man,
}

/// The right side, as options.
#[derive(Args)]
pub(crate) struct RightSide {
    /// The primes of S, in any order, with ranges: 2,3,5 or 2..13
    #[arg(short = 'S', long, value_name = "PRIMES", allow_hyphen_values = true)]
    primes: Vec<String>,

    /// The multiplier m
    #[arg(short, long, value_name = "M", allow_hyphen_values = true)]
    multiplier: Option<String>,
}

impl RightSide {
    /// Checks the options, and returns what joins them to an equation.
    pub(crate) fn joiner(
        &self,
    ) -> Result<impl Fn(Draft) -> Result<Problem, InputError> + use<>, String> {
        let primes = parse_primes(&self.primes.join(",").replace(SHIELD, ""))
            .map_err(|error| format!("in -S: {error:#}"))?;
        let multiplier = self
            .multiplier
            .as_deref()
            .map(|text| parse_integer(text.trim_start_matches(SHIELD)));
        let multiplier = multiplier
            .transpose()
            .map_err(|error| format!("in -m: {error:#}"))?;
        Ok(move |draft: Draft| {
            draft
                .with_right_side(multiplier.as_ref(), &primes)?
                .finish()
        })
    }

    pub(crate) fn problem(&self, text: &str) -> Result<Problem, String> {
        let join = self.joiner()?;
        let text = text.strip_prefix(SHIELD).unwrap_or(text);
        Draft::parse(text)
            .and_then(join)
            .map_err(|error| format!("{error:#}"))
    }
}

/// Which solutions to list.
#[derive(Args)]
pub(crate) struct Listing {
    /// List only the solutions whose letters are all positive
    #[arg(long)]
    positive: bool,

    /// List one solution of each orbit under the equation's symmetries
    #[arg(long)]
    up_to_symmetry: bool,
}

impl Listing {
    pub(crate) fn selection(&self) -> Selection {
        Selection {
            positive: self.positive,
            up_to_symmetry: self.up_to_symmetry,
        }
    }
}

const FORMATS: [(&str, Format); 7] = [
    ("text", Format::Text),
    ("json", Format::Json),
    ("csv", Format::Csv),
    ("latex", Format::Latex),
    ("gp", Format::Gp),
    ("sage", Format::Sage),
    ("magma", Format::Magma),
];

fn format_parser() -> impl TypedValueParser<Value = Format> {
    let named = |name: String| {
        FORMATS
            .iter()
            .find(|(known, _)| *known == name)
            .map_or(Format::Text, |(_, format)| *format)
    };
    PossibleValuesParser::new(FORMATS.map(|(name, _)| name)).map(named)
}

fn method_parser() -> impl TypedValueParser<Value = Method> {
    PossibleValuesParser::new(["auto", "table", "lattice", "search"])
        .try_map(|name| name.parse::<Method>())
}

#[derive(Args)]
pub(crate) struct Solve {
    /// An equation as it is printed, such as 'x^3 - 2y^3 = ±5 * 2^a 3^b'; or a form, or its coefficients [a,b,c,…], with -S
    #[arg(required_unless_present = "batch", conflicts_with = "batch")]
    pub(crate) equation: Option<String>,

    /// Solve an equation, a JSON object or a row of a table on each line; - is standard input
    #[arg(long, value_name = "FILE")]
    pub(crate) batch: Option<PathBuf>,

    /// The columns of a table with no header, with _ for one to ignore: _,a,b,c,d
    #[arg(
        long,
        value_name = "NAMES",
        requires = "batch",
        conflicts_with = "equation"
    )]
    pub(crate) columns: Option<Columns>,

    #[command(flatten)]
    pub(crate) right_side: RightSide,

    #[command(flatten)]
    listing: Listing,

    /// How to write the answers
    #[arg(long, default_value = "text", value_parser = format_parser())]
    pub(crate) format: Format,

    /// auto tries the tables, then the lattice proof if it is within the effort, then the search
    #[arg(long, default_value = "auto", value_parser = method_parser())]
    method: Method,

    /// How long a proof auto takes on, by its estimate for one core [default: 30]
    #[arg(long, value_name = "SECONDS", allow_negative_numbers = true)]
    effort: Option<Seconds>,

    /// Without a proof, search max(|x|,|y|) up to this [default: 1e30, or less if that would be slow]
    #[arg(long, value_name = "B", value_parser = parse_height)]
    height: Option<Int>,

    /// Write the proof as a script that PARI/GP checks; with --batch, one for each line into this folder
    #[arg(long, value_name = "FILE")]
    pub(crate) certificate: Option<PathBuf>,

    /// Run every method, and fail if they disagree
    #[arg(long)]
    cross_check: bool,

    /// Exit with status 3 unless every answer is complete
    #[arg(long)]
    pub(crate) require_complete: bool,
}

impl Solve {
    pub(crate) fn options(&self) -> Options {
        Options {
            method: self.method,
            height: self.height.clone(),
            effort: self.effort,
            cross_check: self.cross_check,
            omits_curves: false,
            wants_certificate: self.certificate.is_some(),
            selection: self.listing.selection(),
        }
    }
}

#[derive(Args)]
pub(crate) struct Explain {
    /// The equation, as for solve
    pub(crate) equation: String,

    #[command(flatten)]
    pub(crate) right_side: RightSide,

    /// Show the curve of this point
    #[arg(long, value_name = "X,Y", allow_hyphen_values = true)]
    pub(crate) point: Option<String>,

    /// Show the sextic of this curve, and its rational points
    #[arg(long, value_name = "LABEL")]
    pub(crate) curve: Option<Label>,

    /// latex writes the theorem and its proof, as a section of a paper
    #[arg(long, default_value = "text", value_parser = ["text", "latex"])]
    pub(crate) format: String,

    /// As for solve; lattice puts no limit on the work
    #[arg(long, default_value = "auto", value_parser = method_parser())]
    method: Method,

    /// As for solve
    #[arg(long, value_name = "SECONDS", allow_negative_numbers = true)]
    effort: Option<Seconds>,

    #[command(flatten)]
    listing: Listing,
}

impl Explain {
    pub(crate) fn options(&self) -> Options {
        Options {
            method: self.method,
            effort: self.effort,
            selection: self.listing.selection(),
            ..Options::default()
        }
    }
}

#[derive(Args)]
pub(crate) struct Curves {
    /// Conductors and ranges of them: 11,37,500000..501000
    #[arg(
        long,
        value_name = "N",
        required_unless_present = "primes",
        conflicts_with = "primes",
        allow_hyphen_values = true
    )]
    pub(crate) conductor: Vec<String>,

    /// List the curves with good reduction outside these primes: 2,3,23 or 2..7
    #[arg(short = 'S', long, value_name = "PRIMES")]
    pub(crate) primes: Vec<String>,

    /// How to write the curves; any format but latex
    #[arg(long, default_value = "text", value_parser = format_parser())]
    pub(crate) format: Format,

    /// auto reads the conductors that the table covers; lattice uses the table only for labels
    #[arg(long, default_value = "auto", value_parser = method_parser())]
    method: Method,

    /// How long a proof auto takes on for each equation, by its estimate for one core [default: 30]
    #[arg(long, value_name = "SECONDS", allow_negative_numbers = true)]
    effort: Option<Seconds>,

    /// Solve the equations even where the table covers a conductor, and fail if the two disagree
    #[arg(long)]
    cross_check: bool,

    /// Exit with status 3 unless every list is complete
    #[arg(long)]
    pub(crate) require_complete: bool,
}

impl Curves {
    pub(crate) fn options(&self) -> Options {
        Options {
            method: self.method,
            effort: self.effort,
            cross_check: self.cross_check,
            ..Options::default()
        }
    }
}

#[derive(Args)]
pub(crate) struct Run {
    /// The configuration
    #[arg(default_value = "pipeline.toml")]
    pub(crate) file: PathBuf,

    /// Where to write the results
    #[arg(long, default_value = "output", value_name = "DIR")]
    pub(crate) output: PathBuf,

    /// Do only the K-th of N equal parts; K counts from 1
    #[arg(long, value_name = "K/N")]
    pub(crate) shard: Option<Shard>,

    /// Show the number of cells, how many the tables prove, and a rough time; solve nothing
    #[arg(long)]
    pub(crate) dry_run: bool,

    /// Use the cache as it is, and look for no tables to add; for shards that share one
    #[arg(long)]
    pub(crate) no_ingest: bool,
}
