//! What a verdict rests on: tables, assumptions and theorems.

use thue_mahler_ingest::PrimeSetTable;
use thue_mahler_reply::Reply;
use thue_mahler_solver::{Foundation, Proof, Verdict};

pub(super) fn table_name(table: &PrimeSetTable) -> String {
    format!("Matschke's table {}", table.name)
}

/// What the cubic proof uses and does not prove.
pub(crate) const FOR_MODULARITY: [&str; 3] = [
    "the modularity of elliptic curves over Q (Wiles; Breuil, Conrad, Diamond and Taylor)",
    "the bound on their heights that follows (Murty and Pasten; Pazuki)",
    "lower bounds on regulators (Artin; Cusick; Siegel)",
];

/// What the proof in any degree uses and does not prove.
const FOR_LINEAR_FORMS: [&str; 3] = [
    "lower bounds on linear forms in complex logarithms (Matveev)",
    "lower bounds on linear forms in p-adic logarithms (Yu)",
    "a lower bound on all regulators (Friedman)",
];

/// Only an equation with primes needs it.
const FOR_PRIMES: &str = FOR_LINEAR_FORMS[1];

/// What some verdicts rest on.
#[derive(Default)]
pub(crate) struct Support {
    pub(crate) tables: Vec<String>,
    pub(crate) assumptions: Vec<String>,
    pub(crate) theorems: Vec<String>,
}

impl Support {
    pub(crate) fn of<'a>(verdicts: impl IntoIterator<Item = &'a Verdict>) -> Support {
        let mut support = Support::default();
        for verdict in verdicts {
            match verdict.proof() {
                Some(Proof::Cremona) => support.trust("Cremona's table".into()),
                Some(Proof::PrimeSet(table)) => {
                    support.trust(table_name(table));
                    if table.assumes_grh {
                        add(
                            &mut support.assumptions,
                            "the generalised Riemann hypothesis (GRH)".into(),
                        );
                    }
                }
                Some(Proof::Lattice { foundation, .. }) => {
                    let theorems: &[&str] = match foundation {
                        Foundation::Elementary => &[],
                        Foundation::Modularity => &FOR_MODULARITY,
                        Foundation::LinearForms => &FOR_LINEAR_FORMS,
                    };
                    for &theorem in theorems {
                        add(&mut support.theorems, theorem.into());
                    }
                }
                _ => {}
            }
            for p in verdict.probable_primes() {
                add(
                    &mut support.assumptions,
                    format!("{p}, which passes the Baillie-PSW test, is prime"),
                );
            }
        }
        support
    }

    pub(crate) fn of_reply(reply: &Reply) -> Support {
        let mut support = Support::of(reply.verdicts());
        if reply
            .answers()
            .all(|answer| answer.equation.primes.is_empty())
        {
            support.theorems.retain(|theorem| theorem != FOR_PRIMES);
        }
        support
    }

    fn trust(&mut self, table: String) {
        add(&mut self.assumptions, format!("{table} omits no curve"));
        add(&mut self.tables, table);
    }
}

fn add(list: &mut Vec<String>, item: String) {
    if !list.contains(&item) {
        list.push(item);
    }
}
