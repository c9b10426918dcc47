//! `pipeline.toml`: read, checked in full, and turned into typed sweeps before any work starts.

mod cells;
mod forms_file;
mod remarks;
mod syntax;
mod values;

use crate::Error;
use crate::grid::conductors::Wanted;
use crate::grid::prime_sets::PrimeSets;
use crate::stored::folder::{Display, RESERVED_NAMES, is_safe_name};
use forms_file::FormsFile;
use remarks::Remarks;
use std::path::{Path, PathBuf};
use syntax::{Fault, RawSweep};
use thue_mahler_algebra::Int;
use thue_mahler_solver::Options;
use thue_mahler_syntax::{Draft, InputError, Problem, Selection, has_joined_signs};
use toml::Spanned;

/// The largest |D| for classes. Their list is held in memory.
const MAX_DISCRIMINANT: u32 = 1_000_000;

/// A checked `pipeline.toml`.
#[derive(Debug)]
pub struct Pipeline {
    pub(crate) text: String,
    pub(crate) sweeps: Vec<Sweep>,
    tables: Vec<PathBuf>,
    remarks: Remarks,
}

#[derive(Debug)]
pub(crate) struct Sweep {
    pub(crate) display: Display,
    /// If it has these, it has no forms.
    pub(crate) conductors: Option<Wanted>,
    pub(crate) drafts: Vec<Draft>,
    /// The echo of each, with the multiplier and the base primes.
    echoes: Vec<String>,
    pub(crate) file: Option<FormsFile>,
    pub(crate) family: Option<Members>,
    pub(crate) classes_up_to: u32,
    pub(crate) base: Vec<u64>,
    multiplier: Option<Int>,
    pub(crate) sets: PrimeSets,
    pub(crate) options: Options,
}

/// A form with an integer parameter.
#[derive(Debug)]
pub(crate) struct Members {
    pub(crate) text: String,
    pub(crate) parameter: char,
    pub(crate) range: std::ops::RangeInclusive<i64>,
}

impl Members {
    pub(crate) fn count(&self) -> u64 {
        self.range.end().abs_diff(*self.range.start()) + 1
    }

    /// Enough members to tell what the text is, though some may be degenerate or fail.
    fn first_drafts(&self) -> impl Iterator<Item = Result<Draft, InputError>> {
        let member = |value| Draft::parse_member(&self.text, self.parameter, value);
        self.range.clone().take(8).map(member)
    }
}

impl Pipeline {
    /// Reads and checks the file.
    pub fn load(path: &Path) -> Result<Pipeline, Error> {
        let bytes = std::fs::read(path).map_err(|error| {
            Error::Input(format!(
                "cannot read {}: {error}; `thue-mahler init` writes an example",
                path.display()
            ))
        })?;
        Pipeline::parse(&bytes, path)
    }

    /// Checks the contents of the file at `path`.
    pub fn parse(bytes: &[u8], path: &Path) -> Result<Pipeline, Error> {
        let text = thue_mahler_ingest::decode_text(bytes)
            .replace("\r\n", "\n")
            .replace('\u{a0}', " ");
        let (folder, mut remarks) = (path.parent().unwrap_or(Path::new("")), Remarks::default());
        let checked = syntax::parse(&text).and_then(|raw| {
            let mut sweeps: Vec<Sweep> = Vec::new();
            for sweep in &raw.sweep {
                check_name(&sweep.name, &sweeps)?;
                sweeps.push(Sweep::check(sweep, folder, &mut remarks)?);
            }
            Ok((sweeps, raw.tables))
        });
        let (sweeps, tables) = checked.map_err(|fault| Error::Input(fault.in_file(path, &text)))?;
        if sweeps.is_empty() {
            return Err(Error::Input(format!(
                "{} has no [[sweep]]; `thue-mahler init` writes an example",
                path.display()
            )));
        }
        Ok(Pipeline {
            text,
            sweeps,
            remarks,
            tables: tables.iter().map(|table| folder.join(table)).collect(),
        })
    }

    /// What the user should be told about it.
    pub fn warnings(&self) -> &[String] {
        &self.remarks.warnings
    }

    /// The first polynomial that is read in one unknown though it could be a form, and its place.
    pub fn bare_polynomial(&self) -> Option<&(String, Problem)> {
        self.remarks.bare_polynomial.as_ref()
    }

    /// The tables that the file asks to have ingested.
    pub fn tables(&self) -> &[PathBuf] {
        &self.tables
    }
}

/// The name becomes a folder, also on file systems that ignore case.
fn check_name(name: &Spanned<String>, earlier: &[Sweep]) -> Result<(), Fault> {
    let (text, folded) = (name.get_ref(), name.get_ref().to_lowercase());
    if !is_safe_name(text) {
        Err(Fault::at(
            name,
            "a sweep's name is the name of its folder: 1 to 120 bytes, with no / \\ : and no leading dot",
        ))
    } else if RESERVED_NAMES.contains(&folded.as_str()) {
        Err(Fault::at(
            name,
            "the run writes a file of this name; choose another for the sweep",
        ))
    } else if earlier
        .iter()
        .any(|sweep| sweep.display.name.to_lowercase() == folded)
    {
        Err(Fault::at(name, "two sweeps have this name"))
    } else {
        Ok(())
    }
}

impl Sweep {
    fn check(raw: &RawSweep, folder: &Path, remarks: &mut Remarks) -> Result<Sweep, Fault> {
        let (conductors, sets) = (cells::conductors(raw)?, cells::prime_sets(raw)?);
        let display = Display {
            name: raw.name.get_ref().clone(),
            title: raw.title.clone(),
            varies_one_prime: matches!(sets, PrimeSets::Choices { count: 1, .. }),
            grid: raw.grid.as_ref().map_or(Ok([0, 1]), values::grid)?,
            modulus: raw
                .modulus
                .as_ref()
                .map_or(Ok(4), |value| values::bounded(value, 1, 10_000))?,
            show: raw
                .show
                .as_ref()
                .map_or(Ok(1000), |value| values::bounded(value, 1, 100_000))?,
            has_solutions: !raw.counts_only,
            lists_curves: conductors.is_some(),
        };
        let method = raw.method.as_ref().map(|name| {
            name.get_ref()
                .parse()
                .map_err(|cause| Fault::at(name, cause))
        });
        let height = raw.height.as_ref().map(values::height).transpose()?;
        let classes = raw
            .classes
            .as_ref()
            .map(|classes| &classes.discriminant_up_to);
        let mut sweep = Sweep {
            display,
            conductors,
            drafts: Vec::new(),
            echoes: Vec::new(),
            file: None,
            family: None,
            classes_up_to: classes
                .map_or(Ok(0), |limit| values::bounded(limit, 1, MAX_DISCRIMINANT))?,
            base: raw.primes.as_ref().map_or(Ok(Vec::new()), values::primes)?,
            multiplier: raw
                .multiplier
                .as_ref()
                .map(values::multiplier)
                .transpose()?,
            sets,
            options: Options {
                wants_certificate: false,
                omits_curves: raw.counts_only,
                method: method.transpose()?.unwrap_or_default(),
                height,
                effort: raw.effort.as_ref().map(values::effort).transpose()?,
                cross_check: false,
                selection: Selection {
                    positive: raw.positive,
                    up_to_symmetry: raw.up_to_symmetry,
                },
            },
        };
        let place = || format!("sweep {}", raw.name.get_ref());
        for form in &raw.forms {
            let draft = values::form(form)?;
            let refusal = |error| Fault::at(form, format!("{error:#}"));
            remarks.consider(sweep.checked(draft.clone()).map_err(refusal)?, place);
            let echo = sweep.echo(draft.clone()).map_err(refusal)?;
            sweep.drafts.push(draft);
            sweep.echoes.push(echo);
        }
        sweep.family = raw
            .family
            .as_ref()
            .map(|raw| cells::family(raw, &sweep))
            .transpose()?;
        if let Some(members) = &sweep.family {
            for problem in members
                .first_drafts()
                .flatten()
                .flat_map(|draft| sweep.checked(draft))
            {
                remarks.consider(problem, place);
            }
        }
        sweep.file = sweep.forms_file(raw, folder, remarks)?;
        if sweep.drafts.is_empty()
            && sweep.family.is_none()
            && sweep.file.is_none()
            && classes.is_none()
            && sweep.conductors.is_none()
        {
            return Err(Fault::at(
                &raw.name,
                "this sweep has no forms; give it `forms`, `forms_file`, `family` or `classes`, or else `conductors` or `good_outside`",
            ));
        }
        Ok(sweep)
    }

    fn forms_file(
        &self,
        raw: &RawSweep,
        folder: &Path,
        remarks: &mut Remarks,
    ) -> Result<Option<FormsFile>, Fault> {
        let named = raw
            .columns
            .as_ref()
            .map(|value| (value, values::typed(value.get_ref())));
        let Some(path) = &raw.forms_file else {
            return named.map_or(Ok(None), |(value, _)| {
                Err(Fault::at(
                    value,
                    "`columns` describes a `forms_file`, and there is none",
                ))
            });
        };
        let columns = named.as_ref().map(|(value, text)| match text.parse() {
            Ok(columns) => Ok((columns, text.as_str())),
            Err(cause) => Err(Fault::at(value, cause)),
        });
        // A degenerate row is recorded as skipped.
        let check = |draft| match self.checked(draft) {
            Err(error) if error.is_degenerate() => Ok(None),
            checked => checked.map_err(|error| error.to_string()),
        };
        let file = FormsFile::open(
            folder.join(path.get_ref()),
            columns.transpose()?,
            check,
            remarks,
        );
        file.map(Some).map_err(|cause| Fault::at(path, cause))
    }

    /// Joins the sweep's multiplier and base primes to a form.
    pub(crate) fn join(&self, draft: Draft) -> Result<Draft, InputError> {
        // Among other sets of primes, the empty one stands for the right side 1 beyond doubt.
        let implied = self.sets.has_primes().then_some(&Int::ONE);
        draft.with_right_side(self.multiplier.as_ref().or(implied), &self.base)
    }

    /// Checks that the draft makes a problem with each listed set, or else with one more prime, and
    /// returns the last of them.
    fn checked(&self, draft: Draft) -> Result<Option<Problem>, InputError> {
        const ANY_PRIME: u64 = (1 << 53) - 111;
        let draft = self.join(draft)?;
        let with = |set: &[u64]| draft.clone().with_right_side(None, set)?.finish().map(Some);
        match &self.sets {
            PrimeSets::Listed(sets) => sets.iter().try_fold(None, |_, set| with(set)),
            _ => with(&[ANY_PRIME]),
        }
    }

    fn echo(&self, draft: Draft) -> Result<String, InputError> {
        Ok(self.join(draft)?.outline()?.to_string())
    }

    /// One sweep of a stored configuration. It must name no file.
    pub(crate) fn named(configuration: &str, name: &str) -> Option<Sweep> {
        let raw = syntax::parse(configuration).ok()?;
        let sweep = raw
            .sweep
            .iter()
            .find(|sweep| sweep.name.get_ref() == name)?;
        Sweep::check(sweep, Path::new(""), &mut Remarks::default()).ok()
    }

    /// A hash of all that the results depend on, apart from the tables. How they are shown is not
    /// in it.
    pub(crate) fn identity(&self) -> String {
        let family = self
            .family
            .as_ref()
            .map(|members| (&members.text, members.parameter, &members.range));
        // The echo does not show which primes were typed with letters.
        let letters: Vec<Vec<u64>> = self.drafts.iter().map(Draft::primes).collect();
        let file = self.file.as_ref().map(|file| file.fingerprint);
        let forms = (
            &self.echoes,
            letters,
            family,
            self.classes_up_to,
            file,
            self.multiplier.as_ref().map(Int::to_string),
        );
        let Options {
            method,
            height,
            effort,
            selection,
            ..
        } = &self.options;
        let method = (
            *method as u8,
            height.as_ref().map(Int::to_string),
            selection.positive,
            selection.up_to_symmetry,
        );
        let all = (
            crate::RESULTS_EPOCH,
            forms,
            &self.base,
            &self.sets,
            method,
            self.display.has_solutions,
        );
        let mut bytes = thue_mahler_ingest::codec::encode(&all);
        // A sweep that was stored before there was such a key keeps its identity.
        if let Some(effort) = effort {
            bytes.extend(effort.get().to_le_bytes());
        }
        if let Some(wanted) = &self.conductors {
            bytes.extend(wanted.identity().bytes());
        }
        // Results that an older release may have got wrong are not kept.
        let was_misread = self
            .family
            .as_ref()
            .is_some_and(|members| has_joined_signs(&members.text));
        if was_misread || selection.up_to_symmetry {
            bytes.push(1);
        }
        format!("{:032x}", xxhash_rust::xxh3::xxh3_128(&bytes))
    }
}
