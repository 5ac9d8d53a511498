//! Recurrence savings: steps 2.4 to 2.6 of Algorithm 2, which alone are Paar's algorithm.
//!
//! The paper's array R has an entry for every pair of summands, which would take a gigabyte at
//! length 1023. Here each summand keeps only a ceiling on its frequency with any earlier one.
//! Frequencies rarely rise, so a ceiling is recounted only when it is the highest.

use super::sums::{Summand, Sums};
use rand::RngExt;
use rand_chacha::ChaCha8Rng;

pub(super) struct Recurrence {
    pub sums: Sums,
    ceilings: Vec<usize>,
    /// The summands by ceiling. An entry is stale if its summand's ceiling has changed.
    queue: Vec<Vec<Summand>>,
    /// Zero between recounts.
    tally: Vec<u16>,
    bound: Option<DepthBound>,
}

/// By Kraft's inequality, terms can be summed within depth D if their 2^depth total at most 2^D.
struct DepthBound {
    /// 2^depth for each summand.
    loads: Vec<u64>,
    /// What each row has left of 2^D.
    room: Vec<u64>,
}

impl DepthBound {
    /// The room that a row loses when it takes the pattern `a + b`.
    fn price(&self, a: Summand, b: Summand) -> u64 {
        self.loads[a as usize].abs_diff(self.loads[b as usize])
    }
}

impl Recurrence {
    pub fn new(sums: Sums, max_depth: Option<u32>) -> Self {
        let bound = max_depth.map(|depth| DepthBound {
            loads: vec![1; sums.summand_count()],
            room: sums.rows().iter().map(|row| (1 << depth.min(62)) - row.len() as u64).collect(),
        });
        Self { sums, ceilings: Vec::new(), queue: Vec::new(), tally: Vec::new(), bound }
    }

    /// Replaces one of the `breadth` most frequent patterns with a new summand, and returns that.
    pub fn eliminate_one(&mut self, breadth: usize, rng: &mut ChaCha8Rng) -> Option<Summand> {
        self.raise_ceilings();
        let mut pairs = Vec::new();
        while pairs.len() < breadth
            && let Some(pair) = self.take_most_frequent(rng)
        {
            pairs.push(pair);
        }
        for &(summand, _) in &pairs {
            self.enqueue(summand, self.ceilings[summand as usize]);
        }
        let &(a, b) = pairs.get(rng.random_range(0..pairs.len().max(1)))?;

        let mut rows: Vec<usize> =
            self.sums.rows_with(a).filter(|&r| self.sums.has(r, b)).collect();
        if let Some(bound) = &mut self.bound {
            let price = bound.price(a, b);
            rows.retain(|&row| price <= bound.room[row]);
            rows.iter().for_each(|&row| bound.room[row] -= price);
            bound.loads.push(2 * bound.loads[a as usize].max(bound.loads[b as usize]));
        }
        Some(self.sums.name_pattern(a, b, &rows))
    }

    /// Takes note of new summands, and of rows that have gained an old one.
    fn raise_ceilings(&mut self) {
        let known = self.ceilings.len();
        self.ceilings.resize(self.sums.summand_count(), 0);
        self.tally.resize(self.sums.summand_count(), 0);
        for (row, gained) in self.sums.take_gains() {
            for place in 0..self.sums.rows()[row].len() {
                let other = self.sums.rows()[row][place];
                let later = other.max(gained);
                if other != gained && (later as usize) < known {
                    let frequency = self.sums.frequency(other, gained);
                    if frequency > self.ceilings[later as usize] {
                        self.enqueue(later, frequency);
                    }
                }
            }
        }
        for summand in known as Summand..self.ceilings.len() as Summand {
            self.enqueue(summand, self.sums.rows_with(summand).count());
        }
    }

    fn enqueue(&mut self, summand: Summand, ceiling: usize) {
        self.ceilings[summand as usize] = ceiling;
        if ceiling >= 2 {
            self.queue.resize_with(self.queue.len().max(ceiling + 1), Vec::new);
            self.queue[ceiling].push(summand);
        }
    }

    /// Takes off the queue a summand of a most frequent pattern, and gives its partner too.
    fn take_most_frequent(&mut self, rng: &mut ChaCha8Rng) -> Option<(Summand, Summand)> {
        loop {
            let ceiling = self.queue.len().checked_sub(1)?;
            let highest = &mut self.queue[ceiling];
            if highest.is_empty() {
                self.queue.pop();
                continue;
            }
            let summand = highest.swap_remove(rng.random_range(0..highest.len()));
            if self.ceilings[summand as usize] == ceiling {
                match self.recount(summand, rng) {
                    (frequency, partner) if frequency >= ceiling => {
                        return Some((summand, partner));
                    }
                    (frequency, _) => self.enqueue(summand, frequency),
                }
            }
        }
    }

    /// The earlier summand that shares the most rows with `summand`, after how many they share.
    fn recount(&mut self, summand: Summand, rng: &mut ChaCha8Rng) -> (usize, Summand) {
        let earlier = |row: usize| {
            let summands = &self.sums.rows()[row];
            &summands[..summands.partition_point(|&other| other < summand)]
        };
        let (mut frequency, mut partners) = (1, Vec::new());
        let mut visits = 0;
        for row in self.sums.rows_with(summand) {
            visits += earlier(row).len();
            for &other in earlier(row) {
                if self.bound.as_ref().is_some_and(|b| b.price(summand, other) > b.room[row]) {
                    continue;
                }
                let tally = &mut self.tally[other as usize];
                *tally += 1;
                if *tally >= frequency.max(2) {
                    if *tally > frequency {
                        frequency = *tally;
                        partners.clear();
                    }
                    partners.push(other);
                }
            }
        }
        // Filling is some thirty times faster for each entry than visiting it again.
        if visits * 32 > summand as usize {
            self.tally[..summand as usize].fill(0);
        } else {
            let others = self.sums.rows_with(summand).flat_map(earlier);
            others.for_each(|&other| self.tally[other as usize] = 0);
        }
        let partner = partners.get(rng.random_range(0..partners.len().max(1)));
        (frequency.into(), partner.copied().unwrap_or(summand))
    }
}
