//! What a text says: its question, its letters, and a rule for each choice of its signs.

use crate::meaning::classify::Branch;
use crate::meaning::expand::{Expander, integer, is_choice, rational};
use crate::meaning::letters::Letters;
use crate::meaning::signs::{self, Bars, NEGATIVE_ABSOLUTE_VALUE};
use crate::question::check::Question;
use crate::rules::{Rule, Value};
use crate::text::grammar::{self, Name, Names, Statement};
use crate::text::print;
use crate::text::surroundings::{Condition, Conditions};
use crate::text::tree::{Kind, Node, Relation, Sides};
use crate::{InputError, MAX_DEGREE};
use thue_mahler_algebra::{Form, Int, Letter, Notation, Unknowns, homogeneous};

#[derive(Debug)]
pub(crate) struct Reading {
    /// What every solution is checked against.
    pub(crate) question: Question,
    /// The tree that the rules were read from, where that is not the tree as it was parsed.
    respelt: Option<Sides>,
    pub(crate) rules: Vec<Rule>,
    pub(crate) fit: Fit,
    pub(crate) bars: Bars,
    pub(crate) right_side: RightSide,
}

/// How the rules stand to the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fit {
    /// One rule says all that the text does, and primes or a multiplier can join its right side.
    Open,
    /// One rule says all that the text does, but no right side stands out.
    Closed,
    /// There are several, or the text has a further condition on signs.
    Loose,
}

#[derive(Debug)]
pub(crate) enum RightSide {
    /// It was typed, or it is the 0 that an expression alone is equal to, as in SymPy.
    Stated,
    /// A form or a polynomial stands alone. It equals 1, times whatever joins it.
    Missing {
        /// A letter before it, which is a name only if something does.
        doubtful_name: Option<Name>,
    },
}

impl Reading {
    pub(crate) fn new(statement: Statement) -> Result<Reading, InputError> {
        let Statement {
            name,
            sides: mut parsed,
            conditions: Conditions { coprime, integers },
            ..
        } = statement;
        let mut respelt = with_form_for_list(&parsed)?;
        respelt = signs::with_free_signs(respelt.as_ref().unwrap_or(&parsed)).or(respelt);
        let letters = Letters::of(respelt.as_ref().unwrap_or(&parsed))?;
        let right_side = right_side(respelt.as_ref().unwrap_or(&parsed), &letters, name)?;
        let implied = u32::from(matches!(right_side, RightSide::Missing { .. }));
        for sides in [&mut parsed].into_iter().chain(&mut respelt) {
            let span = sides.left.span.clone();
            sides.right.get_or_insert(Node::number(implied, span));
        }

        let sides = respelt.as_ref().unwrap_or(&parsed);
        let ((rules, has_clear_right_side), bars) = if sides.relation == Relation::Equal {
            let choices = signs::choices(sides)?;
            (
                rules_of(sides, &choices, &letters)?,
                Bars::of(sides, &choices)?,
            )
        } else {
            ((vec![inequality(sides, &letters)?], false), Bars::Harmless)
        };
        require_curves_alone(&rules, sides, &right_side)?;
        let fit = match bars {
            Bars::Restrictive => Fit::Loose,
            _ if rules.len() > 1 => Fit::Loose,
            _ if has_clear_right_side => Fit::Open,
            _ => Fit::Closed,
        };

        let unknowns = match &rules[0] {
            Rule::Value(Value {
                unknowns: Unknowns::Two(x, y),
                ..
            }) => vec![*x, *y],
            Rule::Inequality(rule) => rule.unknowns.into(),
            Rule::Curve(rule) => rule.unknowns().into(),
            _ => letters.unknowns,
        };
        if let Some(condition) = &coprime {
            require_unknowns_in(condition, &unknowns, &rules[0])?;
        }
        // A letter that it lacks may have been taken for a factor, and an exponent is never negative.
        if let Some(condition) = integers.filter(|own| !are_the_same(&own.letters, &unknowns)) {
            let cause = "this condition must name all the unknowns and no exponent, after a comma; unknowns range over all integers in any case, and exponents from 0";
            return Err(InputError::new(cause).at(condition.span));
        }
        Ok(Reading {
            question: Question::new(parsed, &unknowns, letters.exponents, coprime.is_some()),
            respelt,
            rules,
            fit,
            bars,
            right_side,
        })
    }

    /// A form alone, as if its list of coefficients had been typed.
    pub(crate) fn of_form(form: Form) -> Reading {
        let entries = form.0.iter().map(|c| Node::number(c.clone(), 0..0));
        let sides = Sides {
            lower_bound: None,
            left: Node {
                kind: Kind::List(entries.collect()),
                span: 0..0,
            },
            relation: Relation::Equal,
            right: Some(Node::number(1, 0..0)),
        };
        Reading {
            question: Question::new(sides, &['x'.into(), 'y'.into()], Vec::new(), false),
            respelt: None,
            rules: vec![Rule::Value(Value::of_form(form))],
            fit: Fit::Open,
            bars: Bars::Harmless,
            right_side: RightSide::Missing {
                doubtful_name: None,
            },
        }
    }

    /// The equation as it is echoed.
    pub(crate) fn sides(&self) -> &Sides {
        self.respelt.as_ref().unwrap_or(self.question.sides())
    }
}

/// A curve has no implied right side, and shares a problem only with other curves in the same roles.
fn require_curves_alone(
    rules: &[Rule],
    sides: &Sides,
    right_side: &RightSide,
) -> Result<(), InputError> {
    let abscissa = |rule: &Rule| match rule {
        Rule::Curve(curve) => Some(curve.abscissa()),
        _ => None,
    };
    if rules
        .iter()
        .any(|rule| abscissa(rule) != abscissa(&rules[0]))
    {
        return Err(sides.refuse(
            "the choices of sign give equations of different kinds; solve each by itself",
        ));
    }
    if abscissa(&rules[0]).is_none() || matches!(right_side, RightSide::Stated) {
        return Ok(());
    }
    let left = print::expression(&sides.left, Notation::Plain);
    let cause = "this is not homogeneous, so it is no form. As a curve it needs a right side";
    Err(sides
        .left
        .refuse(cause)
        .or_write(format!("{left} = 0"))
        .or_write(format!("{left} = 1")))
}

fn are_the_same(given: &[String], unknowns: &[Letter]) -> bool {
    given.len() == unknowns.len()
        && unknowns
            .iter()
            .all(|u| given.iter().any(|g| g == u.as_str()))
}

fn require_unknowns_in(
    Condition { letters, span }: &Condition,
    unknowns: &[Letter],
    rule: &Rule,
) -> Result<(), InputError> {
    let is_unknown = |name: &String| unknowns.iter().any(|u| u.as_str() == name);
    // In a + b = c, any two are coprime if all three are.
    let is_implied = matches!(rule, Rule::UnitSum(_))
        && letters[0] != letters[1]
        && letters.iter().all(is_unknown);
    if is_implied || are_the_same(letters, unknowns) {
        return Ok(());
    }
    Err(InputError::new("this condition must name the two unknowns of a form").at(span.clone()))
}

/// Also makes sure that passing over the name has lost nothing.
fn right_side(
    sides: &Sides,
    letters: &Letters,
    name: Option<Name>,
) -> Result<RightSide, InputError> {
    let is_bare = sides.right.is_none() && is_form_or_polynomial(&sides.left, letters)?;
    if let Some(name) = &name {
        let refuse = |cause: String| Err(InputError::new(cause).at(name.span.clone()));
        if !name.arguments.is_empty() && !are_the_same(&name.arguments, &letters.unknowns) {
            return refuse("the letters in brackets after this name are not the unknowns".into());
        }
        if sides.right.is_none() && !is_bare {
            return refuse(format!(
                "if {0} is a name, no equation follows it; if it is an unknown, this is a formula for {0}",
                name.letter
            ));
        }
    }
    // Before a form in two letters, a third one can only be a name.
    let doubtful_name = name.filter(|name| !name.is_declared && letters.unknowns.len() < 2);
    Ok(match is_bare {
        true => RightSide::Missing { doubtful_name },
        false => RightSide::Stated,
    })
}

fn is_form_or_polynomial(expression: &Node, letters: &Letters) -> Result<bool, InputError> {
    Ok(match letters.unknowns.len() {
        _ if !letters.exponents.is_empty() => false,
        0 | 1 => true,
        2 => Expander { negated: &[] }.sum(expression)?.constant_term() == 0,
        _ => false,
    })
}

/// Whether a form can have this many coefficients.
pub(crate) fn require_count(count: usize) -> Result<(), InputError> {
    let most = MAX_DEGREE as usize + 1;
    if (3..=most).contains(&count) {
        return Ok(());
    }
    Err(InputError::new(format!(
        "a form has from 3 to {most} coefficients, not {count}"
    )))
}

/// The same with its form in x and y for a list. `None` if the left side is no list.
fn with_form_for_list(sides: &Sides) -> Result<Option<Sides>, InputError> {
    let list = match &sides.left.kind {
        Kind::Absolute(inner) => inner,
        _ => &sides.left,
    };
    let Kind::List(entries) = &list.kind else {
        return Ok(None);
    };
    let coefficients: Vec<Int> = entries.iter().map(integer).collect::<Result<_, _>>()?;
    require_count(coefficients.len()).map_err(|error| error.at(list.span.clone()))?;
    if coefficients.iter().all(Int::is_zero) {
        return Err(InputError::degenerate("the left side is zero").at(list.span.clone()));
    }
    if let Some(unknown) = sides.right.as_ref().and_then(Node::first_unknown) {
        return Err(unknown.refuse("after a list [a,b,c,d], a letter can only be an exponent"));
    }
    let mut written = homogeneous(&coefficients, ["x", "y"], Notation::Code);
    // A power of x alone is still a form in two unknowns.
    if !written.contains('x') || !written.contains('y') {
        written += " + 0*x*y";
    }
    let mut left = grammar::parse(&written, Names::Read)?.sides.left;
    left.rewrite(&mut |node| node.span = list.span.clone());
    if let Kind::Absolute(_) = sides.left.kind {
        left = Node {
            kind: Kind::Absolute(left.into()),
            span: sides.left.span.clone(),
        };
    }
    Ok(Some(Sides {
        left,
        ..sides.clone()
    }))
}

/// The rule for |F| ≤ m.
fn inequality(sides: &Sides, letters: &Letters) -> Result<Rule, InputError> {
    if let Some(choice) = sides.walk().skip(1).find(|node| is_choice(node)) {
        return Err(choice.refuse("an inequality has one pair of bars, and no ±"));
    }
    let right = sides.right.as_ref().expect("an inequality has two sides");
    if rational(right)? < 0 {
        return Err(right.refuse(NEGATIVE_ABSOLUTE_VALUE));
    }
    let rule = branch(sides, &[], letters)?.inequality()?;
    // The lower bound may rule out the infinitely many solutions that the inequality then has.
    if sides.lower_bound.is_some() && rule.has_rational_zero() {
        return Err(sides.left.refuse("this form has a rational zero, and then an inequality is beyond this program; solve it for one value at a time"));
    }
    Ok(Rule::Inequality(rule))
}

/// Both sides multiplied out, with the minus sign for the choices in `negated`.
fn branch<'a>(
    sides: &'a Sides,
    negated: &[&Node],
    letters: &'a Letters,
) -> Result<Branch<'a>, InputError> {
    let expander = Expander { negated };
    let right = sides.right.as_ref().expect("a right side was implied");
    Ok(Branch {
        sides,
        left: expander.sum(&sides.left)?,
        right: expander.sum(right)?,
        unknowns: &letters.unknowns,
        letters: &letters.exponents,
    })
}

/// A rule for each choice of signs, and whether each has a clear right side.
fn rules_of(
    sides: &Sides,
    choices: &[&Node],
    letters: &Letters,
) -> Result<(Vec<Rule>, bool), InputError> {
    let (mut rules, mut is_clear) = (Vec::new(), true);
    for chosen in 0..1 << choices.len() {
        let negated: Vec<&Node> = (0..choices.len())
            .filter(|i| chosen >> i & 1 == 1)
            .map(|i| choices[i])
            .collect();
        let classified = branch(sides, &negated, letters)?.classify()?;
        is_clear &= classified.has_clear_right_side;
        add_rule(&mut rules, classified.rule);
    }
    if !choices.is_empty() && matches!(rules[0], Rule::UnitSum(_)) {
        return Err(choices[0].refuse("write the sum without a choice of sign, as a + b = c"));
    }
    Ok((rules, is_clear))
}

/// Two values that differ by a sign become one with ±.
fn add_rule(rules: &mut Vec<Rule>, rule: Rule) {
    if let Rule::Value(new) = &rule {
        for old in rules.iter_mut() {
            let Rule::Value(old) = old else { continue };
            if old.is_opposite(new) {
                old.either_sign = true;
                return;
            }
            if old.is_same(new) {
                return;
            }
        }
    }
    rules.push(rule);
}
