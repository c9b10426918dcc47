//! One form for each class. This only saves work: a class that comes twice is solved twice.

use thue_mahler_algebra::{Form, Int, small_maps};

/// Bombieri's norm, times a constant. Rotations keep it.
fn size(form: &Form) -> Int {
    let factorial = |n: usize| (1..=n as i64).product::<i64>();
    let weighted = |(i, c): (usize, &Int)| c * c * (factorial(i) * factorial(form.degree() - i));
    form.0.iter().enumerate().map(weighted).sum()
}

fn smallest_neighbour(form: &Form) -> Form {
    let images = small_maps().map(|map| {
        let image = form.substitute(&map);
        let negated = Vec::from_iter(image.0.iter().map(|c| -c));
        match form.degree() % 2 {
            0 => image,
            _ => Form(negated.max(image.0)),
        }
    });
    let least = images.min_by(|a, b| size(a).cmp(&size(b)).then_with(|| b.0.cmp(&a.0)));
    least.expect("the identity is among them")
}

/// An equivalent form, which is nearly always the same for equivalent forms.
pub(super) fn smallest(form: Form) -> Form {
    let mut form = form.substitute(&form.reducing_substitution());
    loop {
        match smallest_neighbour(&form) {
            same if same == form => return same,
            smaller => form = smaller,
        }
    }
}
