//! What may stand round an equation: a wrapper, a condition after it, or its name or number before it.

use crate::InputError;
use crate::text::lexer::RELATION;
use crate::text::lexer::Token::*;
use crate::text::lexer::{Spanned, Token, names};
use std::ops::Range;

/// The letters that a final condition names.
pub(crate) struct Condition {
    pub(crate) letters: Vec<String>,
    pub(crate) span: Range<usize>,
}

pub(crate) const LABEL: &str =
    "this could be a factor or the number of the equation: join it with *, or leave it out";

/// The conditions after an equation.
pub(crate) struct Conditions {
    /// gcd(x, y) = 1.
    pub(crate) coprime: Option<Condition>,
    /// x, y ∈ Z.
    pub(crate) integers: Option<Condition>,
}

impl Conditions {
    pub(crate) fn is_empty(&self) -> bool {
        self.coprime.is_none() && self.integers.is_none()
    }
}

/// Leaves the tokens of the equation itself, and returns its conditions.
pub(crate) fn strip(text: &str, tokens: &mut Vec<Spanned>) -> Result<Conditions, InputError> {
    drop_star(tokens);
    let last = take_integers(text, tokens);
    let coprime = take_coprimality(text, tokens);
    let integers = last.or_else(|| take_integers(text, tokens));
    if let Some((_, span)) = tokens.iter().find(|(token, _)| *token == InIntegers) {
        return Err(InputError::new(RELATION).at(span.clone()));
    }
    unwrap(text, tokens);
    drop_name_of_curve(tokens);
    require_no_label(tokens)?;
    Ok(Conditions { coprime, integers })
}

/// Removes all from this token on, with the words and marks before it.
fn cut_at(first: usize, tokens: &mut Vec<Spanned>) {
    tokens.truncate(first);
    while let Some((Comma | Stop | With, _)) = tokens.last() {
        tokens.pop();
    }
}

/// Removes the (*) that marks a displayed equation.
fn drop_star(tokens: &mut Vec<Spanned>) {
    if let [_, .., (Open, _), (Times, _), (Close, _)] = tokens[..] {
        cut_at(tokens.len() - 3, tokens);
    }
}

/// Whether a mark, a word or a wide space stands before the token at this position.
fn is_set_apart(text: &str, tokens: &[Spanned], position: usize) -> bool {
    tokens[..position].last().is_some_and(|(lead, span)| {
        matches!(lead, Comma | Stop | With)
            || text[span.end..tokens[position].1.start].contains("quad")
    })
}

/// Removes `x, y ∈ Z`. Only the letters that are set apart belong to it.
fn take_integers(text: &str, tokens: &mut Vec<Spanned>) -> Option<Condition> {
    let ((InIntegers, set), before) = tokens.split_last()? else {
        return None;
    };
    let run = before
        .iter()
        .rposition(|(token, _)| !matches!(token, Letter | Greek | Subscript | Comma))?
        + 1;
    let starts_a_name = |&i: &usize| matches!(before[i].0, Letter | Greek);
    let apart = (run..before.len())
        .rev()
        .filter(starts_a_name)
        .take_while(|&i| is_set_apart(text, before, i));
    let first = apart.last()?;
    let condition = Condition {
        letters: names(text, &before[first..])?,
        span: before[first].1.start..set.end,
    };
    cut_at(first, tokens);
    Some(condition)
}

/// Removes `gcd(x, y) = 1`, or `(x, y) = 1` that is set apart, with the words and marks before it.
fn take_coprimality(text: &str, tokens: &mut Vec<Spanned>) -> Option<Condition> {
    let [before @ .., (Close, _), (Equals, _), (Number, one)] = &tokens[..] else {
        return None;
    };
    // `counts.csv` writes the letters without a comma.
    let open = before
        .iter()
        .rposition(|(token, _)| !matches!(token, Letter | Greek | Subscript | Comma))?;
    let letters = names(text, &before[open + 1..])?;
    let (lead, _) = before[..open].last()?;
    let is_apart = *lead == Gcd || is_set_apart(text, before, open);
    if before[open].0 != Open || letters.len() < 2 || !is_apart || &text[one.clone()] != "1" {
        return None;
    }
    let first = open - usize::from(*lead == Gcd);
    let span = before[first].1.start..one.end;
    cut_at(first, tokens);
    Some(Condition { letters, span })
}

/// Removes the braces of `{\displaystyle a = b}`, and turns SymPy's `Eq(a, b)` into `a = b`.
fn unwrap(text: &str, tokens: &mut Vec<Spanned>) {
    let start = tokens.first().map_or("", |(_, span)| &text[span.start..]);
    let (open, closing, middle) = match start {
        _ if start.starts_with('{') => (0, "}", Token::Equals),
        _ if start.starts_with("Eq(") => (2, ")", Token::Comma),
        _ => return,
    };
    let last = tokens.len() - 1;
    let (mut depth, mut middles) = (0, Vec::new());
    for (position, (token, _)) in tokens.iter().enumerate().take(last).skip(open) {
        match token {
            Token::Open | Token::AbsOpen => depth += 1,
            Token::Close if depth == 1 => return,
            Token::Close => depth -= 1,
            _ if *token == middle && depth == 1 => middles.push(position),
            _ => {}
        }
    }
    if let [position] = middles[..]
        && &text[tokens[last].1.clone()] == closing
    {
        tokens[position].0 = Token::Equals;
        tokens.pop();
        tokens.drain(..=open);
    }
}

/// Removes the `E:` or `E_k:` before an equation.
fn drop_name_of_curve(tokens: &mut Vec<Spanned>) {
    let length = match tokens[..] {
        [(Letter, _), (Colon, _), ..] => 2,
        [(Letter, _), (Subscript, _), (Colon, _), ..] => 3,
        _ => 0,
    };
    tokens.drain(..length);
}

/// In `(2) x^2 + 7 = 2^n`, the (2) is more likely the number of the equation than a part of it.
fn require_no_label(tokens: &[Spanned]) -> Result<(), InputError> {
    match tokens {
        [(Open, open), (Number, _), (Close, close), (next, after), ..]
            if close.end < after.start && !matches!(next, Times | Over | Caret | Equals) =>
        {
            Err(InputError::new(LABEL).at(open.start..close.end))
        }
        _ => Ok(()),
    }
}
