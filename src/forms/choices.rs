//! A search through one choice for each prime of n.

use std::collections::HashSet;
use std::hash::Hash;

use crate::control::{Control, Progress, Result};
use crate::tuning::forms::MAX_DEAD_ENDS;

/// A tree with one level for each prime.
pub trait Choices {
    /// What the choices so far have built.
    type Partial;
    /// Two partials of one depth with the same class can be completed by the same choices.
    type Class: Eq + Hash;

    /// How many options each level has.
    fn options(&self) -> Vec<u32>;
    fn start(&self) -> Self::Partial;
    fn extend(&self, partial: &Self::Partial, level: usize, option: u32) -> Self::Partial;
    fn class(&self, partial: &Self::Partial, cx: &Control) -> Result<Self::Class>;
}

struct Node<P> {
    partial: P,
    next_option: u32,
    is_fruitful: bool,
}

/// Gives `test` the complete choices in order, until `patience` more have followed the first that
/// passes. Choices whose class has already led nowhere are skipped, so that proving that none passes
/// takes at most (classes × options) tests, not the product of all the options.
pub fn explore<C: Choices>(
    choices: &C,
    mut patience: u64,
    cx: &Control,
    mut test: impl FnMut(&C::Partial) -> Result<bool>,
) -> Result<()> {
    let options = choices.options();
    let node = |partial| Node {
        partial,
        next_option: 0,
        is_fruitful: false,
    };
    let mut path = vec![node(choices.start())];
    let mut dead_ends = HashSet::new();
    let (mut tested, mut has_passed) = (0, false);
    while let Some(mut last) = path.pop() {
        cx.check()?;
        let depth = path.len();
        if depth == options.len() {
            last.is_fruitful = test(&last.partial)?;
            has_passed |= last.is_fruitful;
            if has_passed {
                let Some(less) = patience.checked_sub(1) else {
                    break;
                };
                patience = less;
            }
            tested += 1;
            cx.report(Progress {
                phase: "solving the form",
                unit: "candidates",
                done: tested,
                expected: None,
                by_chance: false,
            });
        } else if last.next_option < options[depth] {
            let child = choices.extend(&last.partial, depth, last.next_option);
            last.next_option += 1;
            path.push(last);
            let is_dead = depth + 1 < options.len()
                && !dead_ends.is_empty()
                && dead_ends.contains(&(depth + 1, choices.class(&child, cx)?));
            if !is_dead {
                path.push(node(child));
            }
            continue;
        } else if !last.is_fruitful && depth > 0 && dead_ends.len() < MAX_DEAD_ENDS {
            dead_ends.insert((depth, choices.class(&last.partial, cx)?));
        }
        if let Some(parent) = path.last_mut() {
            parent.is_fruitful |= last.is_fruitful;
        }
    }
    Ok(())
}
