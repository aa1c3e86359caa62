//! What makes a result doubtful, in plain words and in the scene's units.

use super::Simulation;
use crate::scheme::Doubt;

impl Simulation {
    pub(super) fn notes(&self) -> Vec<String> {
        let mut notes = Vec::new();
        if self.problem.domain.sealed_chambers() > 0 {
            notes.push(
                "the solids seal off part of the domain, which counts as solid; open a gap to let liquid in there"
                    .into(),
            );
        }
        notes.extend(self.state.findings.doubts.iter().filter_map(|&doubt| self.in_words(doubt)));
        notes
    }

    /// `None` if it no longer holds.
    fn in_words(&self, doubt: Doubt) -> Option<String> {
        match doubt {
            Doubt::NoRest { .. } if self.state.findings.at_rest => None,
            Doubt::NoRest { steps } => Some(format!(
                "no rest shape was found: the liquid was still moving after {steps} steps, and may never stop"
            )),
        }
    }
}
