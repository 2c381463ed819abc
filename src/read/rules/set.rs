//! A checked set of rules, and the one line of text that stands for it.

use std::fmt;

use super::names::RuleNames;
use crate::read::alphabet::Dialect;

/// The rules of an L-system with the settings that came with them. The default has neither.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Rules {
    pub(super) dialect: Dialect,
    pub(super) axiom: Option<String>,
    /// In degrees. Fractint's angle is part of its dialect.
    pub(super) angle: Option<f64>,
    pub(super) order: Option<u32>,
    pub(super) rules: Vec<Rule>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Rule {
    pub name: String,
    pub body: String,
}

impl Rules {
    /// The order that the text asked for. Its axiom and angle are part of the resolved system.
    pub(crate) fn order(&self) -> Option<u32> {
        self.order
    }

    /// The axiom that the text gives.
    pub(crate) fn axiom(&self) -> Option<&str> {
        self.axiom.as_deref()
    }

    /// The angle in degrees that the text gives.
    pub(crate) fn angle(&self) -> Option<f64> {
        match self.dialect {
            Dialect::Book => self.angle,
            Dialect::Fractint(turns) => Some(360.0 / f64::from(turns)),
        }
    }

    pub(super) fn names(&self) -> RuleNames<'_> {
        RuleNames::new(self.dialect, self.rules.iter().map(|rule| &*rule.name))
    }
}

/// Pictures store this, so every release must go on reading it.
impl fmt::Display for Rules {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let rules = self.rules.iter().map(Rule::to_string);
        match self.dialect {
            Dialect::Book => {
                let settings = [
                    self.axiom.as_ref().map(|axiom| format!("axiom={axiom}")),
                    self.angle.map(|angle| format!("angle={angle}")),
                    self.order.map(|order| format!("order={order}")),
                ];
                let statements: Vec<_> = settings.into_iter().flatten().chain(rules).collect();
                f.write_str(&statements.join("; "))
            }
            Dialect::Fractint(turns) => {
                let axiom = self.axiom.as_deref().unwrap_or_default();
                let rules: String = rules.map(|rule| rule + " ").collect();
                write!(f, "{{ Angle {turns} Axiom {axiom} {rules}}}")
            }
        }
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}={}", self.name, self.body)
    }
}
