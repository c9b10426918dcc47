//! Tokens. The spellings of LaTeX, GP, Sage, Magma and Unicode all end here.

use crate::refusal::error::{InputError, abridged};
use crate::refusal::kinds;
use logos::Logos;
use std::collections::BTreeSet;
use std::ops::Range;
use thue_mahler_algebra::RAISED;

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[\s$&~\u{200b}\u{2060}\u{2062}\u{feff}]")]
#[logos(skip r"\\(left|right|[bB]igg?[lr]?|displaystyle|q?quad|nonumber|boxed|[,;:! \\()\[\]])")]
#[logos(skip r"\\(tiny|small|(script|footnote|normal)size|[lL]arge|LARGE|[hH]uge|(text|script)style)")]
#[logos(skip r"\\(rm|bf|it|math(bf|it|sf)|boldsymbol|notag|(en|thin)?space)")]
#[logos(skip r"\\(begin|end|label|hspace|(text)?color|tag)\{[^{}]*\}")]
#[logos(skip r"\\tag *[0-9]+")]
pub(crate) enum Token {
    #[regex("[0-9]+")]
    Number,
    #[regex(r"[0-9]+\.[0-9]+")]
    Decimal,
    #[regex("[A-Za-zα-ω𝐴-𝑧]")]
    #[regex(r"\\(text|mathrm)\{[A-Za-z]\}")]
    Letter,
    /// A name that can stand for an exponent.
    #[regex(r"\\(alpha|beta|gamma|delta|epsilon|varepsilon|eta|theta|kappa|lambda|mu|nu|rho|sigma|tau|ell)")]
    #[regex("alpha|beta|gamma|delta")]
    Greek,
    #[regex(r"_[0-9]+|_[A-Za-z]|_\{[0-9A-Za-z, ]+\}|[₀-₉]+")]
    Subscript,
    #[regex("[⁰¹²³⁴⁵⁶⁷⁸⁹]+")]
    SuperscriptNumber,
    #[regex("[ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ][⁰¹²³⁴⁵⁶⁷⁸⁹₀-₉]*")]
    SuperscriptLetter,
    #[token("⁺")]
    SuperscriptPlus,
    #[token("⁻")]
    SuperscriptMinus,
    #[regex("[+＋]")]
    Plus,
    #[regex("[-−–—‐‑－]")]
    Minus,
    #[regex(r"±|\\pm|\+/-")]
    PlusMinus,
    #[regex(r"∓|\\mp")]
    MinusPlus,
    #[regex(r"[*·⋅×∙•∗]|\\(cdot|times|ast)")]
    Times,
    #[token("/")]
    Over,
    #[regex(r"\\[cdt]?frac")]
    Fraction,
    #[regex(r"\\[dt]?binom|[bB]inomial")]
    Binomial,
    /// The fraction `{a \over b}`.
    #[token("\\over")]
    Above,
    /// The binomial coefficient `{n \choose 2}`.
    #[token("\\choose")]
    Choose,
    #[regex(r"\^|\*\*|ˆ")]
    Caret,
    #[regex(r"[(\[{]|\\\{")]
    Open,
    #[regex(r"[)\]}]|\\\}")]
    Close,
    #[regex(r"[|∣]|\\([lr]?vert|mid)")]
    Bar,
    #[regex(r"[aA]bs[(\[]")]
    AbsOpen,
    #[token(",")]
    Comma,
    #[regex(r"==?|:=|＝|eq ")]
    Equals,
    #[regex("[;.]")]
    Stop,
    #[regex(r"\\?gcd|GCD|\\(text|mathrm|operatorname)\{gcd\}")]
    Gcd,
    /// What leads from an equation to its condition.
    #[regex(r"with|where|and |\\(text|mbox)\{ *(with|where|and) *\}")]
    With,
    #[regex(r"<=|[≤⩽≦]|\\le(q|qq|qslant)?")]
    AtMost,
    #[regex(r"<|\\lt")]
    Less,
    #[regex(r">=|[≥⩾≧]|\\ge(q|qq|qslant)?")]
    AtLeast,
    #[regex(r">|\\gt")]
    Greater,
    #[regex(r"(∈|\\in) *(\\mathbb *\{Z\}|\\mathbb +Z|\\Z|ℤ|Z)")]
    InIntegers,
    /// The sign of any other condition, which is always refused.
    #[regex(r"≠|!=|\\neq?")]
    Relation,
    /// GP's functions.
    #[token("thue")]
    Thue,
    #[token("thueinit")]
    ThueInit,
    /// What makes a curve in Sage, Magma and GP.
    #[regex("EllipticCurve|ellinit")]
    Curve,
    /// What asks for its points, before it in Magma and after it in Sage.
    #[token("IntegralPoints")]
    PointsFunction,
    #[regex(r"\.integral_points\((both_signs *= *True)?\)")]
    PointsMethod,
    #[token(":")]
    Colon,
    End,
}

impl Token {
    pub(crate) fn is_inequality(self) -> bool {
        use Token::{AtLeast, AtMost, Greater, Less};
        matches!(self, AtMost | Less | AtLeast | Greater)
    }
}

/// A token with its place in the text, in bytes.
pub(crate) type Spanned = (Token, Range<usize>);

pub(crate) const RELATION: &str = "no inequality or condition is read, except |F(x,y)| <= m and a final gcd(x,y) = 1 or x,y ∈ Z; unknowns range over all integers and exponents from 0, and --positive keeps the positive solutions";

/// The tokens of `text` without closing punctuation.
pub(crate) fn tokens(text: &str) -> Result<Vec<Spanned>, InputError> {
    let mut tokens = Vec::new();
    for (token, span) in Token::lexer(text).spanned() {
        if let Some((Token::InIntegers, set)) = tokens.last()
            && text[span.start..].starts_with('_')
        {
            // It is a part of the integers, as in Z_{>0}.
            return Err(InputError::new(RELATION).at(Range::clone(set)));
        }
        let Ok(token) = token else {
            let rest = &text[span.start..];
            let length = match rest.strip_prefix('\\') {
                Some(name) => 1 + name.bytes().take_while(u8::is_ascii_alphabetic).count(),
                None => rest.chars().next().map_or(0, char::len_utf8),
            };
            let cause = match &rest[..length] {
                "!" => Some(InputError::new(kinds::FACTORIAL)),
                "\\in" | "∈" => Some(InputError::new(RELATION)),
                "_" if rest.starts_with("_{") => {
                    Some(kinds::sequence("a letter with this subscript"))
                }
                _ => None,
            };
            let shown: String = abridged(&rest[..length]).replace(char::is_control, "?");
            return Err(cause
                .unwrap_or_else(|| InputError::new(format!("unexpected '{shown}'")))
                .at(span.start..span.start + length));
        };
        let past_lower_bound = &tokens[if has_lower_bound(&tokens) { 2 } else { 0 }..];
        let is_second_relation = token.is_inequality()
            && (past_lower_bound.iter())
                .any(|&(earlier, _): &Spanned| earlier == Token::Equals || earlier.is_inequality());
        if token == Token::Relation
            || is_second_relation
            || (token.is_inequality() && !has_bars(text))
        {
            return Err(InputError::new(RELATION).at(span));
        }
        tokens.push((token, span));
    }
    require_no_word(text, &tokens)?;
    while let Some((Token::Stop | Token::Comma, _)) = tokens.last() {
        tokens.pop();
    }
    Ok(tokens)
}

/// Whether they begin as `0 < |F|` does.
pub(crate) fn has_lower_bound(tokens: &[Spanned]) -> bool {
    matches!(
        tokens,
        [
            (Token::Number, _),
            (Token::AtMost | Token::Less, _),
            (Token::Bar | Token::AbsOpen, _),
            ..
        ]
    )
}

fn has_bars(text: &str) -> bool {
    Token::lexer(text).any(|token| matches!(token, Ok(Token::Bar | Token::AbsOpen)))
}

/// No equation has a product of four different letters, so that is a word such as `solve`.
fn require_no_word(text: &str, tokens: &[Spanned]) -> Result<(), InputError> {
    let are_joined = |left: &Spanned, right: &Spanned| {
        [left.0, right.0] == [Token::Letter; 2] && left.1.end == right.1.start
    };
    for run in tokens.chunk_by(are_joined).filter(|run| run.len() >= 4) {
        let span = run[0].1.start..run[run.len() - 1].1.end;
        let word = &text[span.clone()];
        if BTreeSet::from_iter(word.chars()).len() >= 4 {
            let cause = format!(
                "'{}' is no part of an equation; give the equation alone, with one letter for each unknown",
                abridged(word)
            );
            return Err(InputError::new(cause).at(span));
        }
    }
    Ok(())
}

/// The ordinary digit or letter for a raised, lowered or italic one.
pub(crate) fn plain(c: char) -> char {
    if let Some((_, letter)) = ('𝐴'..='𝑧')
        .zip(('A'..='Z').chain('a'..='z'))
        .find(|(italic, _)| *italic == c)
    {
        return letter;
    }
    let moved = RAISED[1]
        .chars()
        .position(|raised| raised == c)
        .or_else(|| ('₀'..='₉').position(|lowered| lowered == c));
    moved.map_or(c, |i| RAISED[0].as_bytes()[i].into())
}

/// The names in a list of letters such as `x_1, x_2`. `None` if it holds anything else.
pub(crate) fn names(text: &str, tokens: &[Spanned]) -> Option<Vec<String>> {
    let mut typed: Vec<String> = Vec::new();
    for (token, span) in tokens {
        match token {
            Token::Letter | Token::Greek => typed.push(text[span.clone()].into()),
            Token::Subscript => *typed.last_mut()? += &text[span.clone()],
            Token::Comma => {}
            _ => return None,
        }
    }
    Some(typed.iter().map(|name| symbol_name(name)).collect())
}

/// One spelling for `e_1`, `e_{1}`, `e₁` and `\text{e}_1`.
pub(crate) fn symbol_name(typed: &str) -> String {
    let upright = ["\\text{", "\\mathrm{"]
        .iter()
        .find_map(|font| typed.strip_prefix(font));
    let typed = upright.unwrap_or(typed);
    let tidied = |part: &str| -> String {
        part.chars()
            .filter(|c| !"_{} ".contains(*c))
            .map(plain)
            .collect()
    };
    let Some(at) = typed.find(|c| c == '_' || ('₀'..='₉').contains(&c)) else {
        return tidied(typed);
    };
    let (letter, subscript) = (tidied(&typed[..at]), tidied(&typed[at..]));
    if subscript.len() == 1
        || (!subscript.is_empty() && subscript.bytes().all(|byte| byte.is_ascii_digit()))
    {
        format!("{letter}_{subscript}")
    } else {
        format!("{letter}_{{{subscript:1}}}")
    }
}
