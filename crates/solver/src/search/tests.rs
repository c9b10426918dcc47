use super::*;
use thue_mahler_algebra::{Cubic, Effort, Unknowns};

#[test]
fn a_search_without_room_keeps_the_last_stage_that_fits() {
    let family = Family::of_cubic(Cubic::from([0, 1, -1, 0]), Int::ONE, Unknowns::xy()).unwrap();
    let multiplier = Factorisation::of(&Int::ONE, Effort::Brief);
    let search = |heights: &[i32], most_solutions| {
        let goal = Int::from(heights[heights.len() - 1]);
        let reach = Reach::Height(&goal);
        let mut plan = Plan::new(&family, &[2, 3, 5, 7], &multiplier, &[], reach);
        plan.stages = heights.iter().map(|&n| plan.stage(n.into())).collect();
        plan.most_solutions = most_solutions;
        plan.run(&())
    };
    let (low, high) = (search(&[10], None), search(&[10, 5000], None));
    // There are 63 triples a + b = c, which give six points each, and 1 + 1 = 2 only three.
    assert_eq!(high.points.len(), 375);
    assert_eq!(search(&[10, 5000], Some(375)), high);
    assert_eq!(search(&[10, 5000], Some(374)), low);
    assert_eq!(search(&[10, 5000], Some(1)).height, None);
}
