//! Sharing a bounded amount of work among many jobs, in a way that does not depend on the cores.

use rayon::prelude::*;

use crate::geometry::world::Steps;

/// The most steps for one job.
const MOST_STEPS: usize = 200_000_000;

/// The result of each job, which may have run out of steps.
///
/// All jobs get an equal part of the `pool`. Those that run out start again with equal parts of what the others left,
/// for as long as that at least doubles them. So a heap of bodies in one place costs only those bodies.
pub fn run<T: Send>(count: usize, mut pool: usize, job: impl Fn(usize, &mut Steps) -> T + Sync) -> Vec<T> {
    let (mut results, mut pending, mut allowed) = (Vec::with_capacity(count), Vec::from_iter(0..count), 0);
    while !pending.is_empty() {
        let part = (pool / pending.len()).min(MOST_STEPS);
        if !results.is_empty() && part <= 2 * allowed {
            break;
        }
        allowed = part;
        let attempt = |&place: &usize| {
            let mut steps = Steps::new(allowed);
            (place, job(place, &mut steps), steps.left())
        };
        let attempts: Vec<(usize, T, usize)> = pending.par_iter().with_max_len(16).map(attempt).collect();
        pending.clear();
        for (place, result, left) in attempts {
            pool -= allowed - left;
            pending.extend((left == 0).then_some(place));
            match results.get_mut(place) {
                Some(earlier) => *earlier = result,
                None => results.push(result),
            }
        }
    }
    results
}

#[cfg(test)]
mod tests {
    use super::run;

    #[test]
    fn a_large_job_gets_what_the_small_ones_leave_and_one_that_is_too_large_costs_only_itself() {
        // Each first gets 1,000. That leaves 10,000 - 8 × 10 - 2 × 1,000, which is 3,960 for each of two.
        let needs = [10, 3_000, 10, 10, 50_000, 10, 10, 10, 10, 10];
        let is_done = run(needs.len(), 10_000, |job, steps| steps.spend(needs[job]).is_ok());
        assert_eq!(is_done, needs.map(|need| need < 3_960));
    }
}
