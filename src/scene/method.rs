//! The methods, by name.

use std::fmt;
use std::str::FromStr;

use serde::Serialize;

use crate::error::{Error, Result};
use crate::message::{did_you_mean, quote};

/// A numerical method.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(all(test, unix), derive(schemars::JsonSchema))]
#[cfg_attr(feature = "playground", derive(serde::Deserialize))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Method {
    /// Our variant of the median filter, with mirrored contact points. First order.
    #[default]
    Median,
    /// Guo and Esedoğlu's fast vectorial median filter. Order ½.
    Vectorial,
    /// Their Algorithm 3 as printed, which sorts samples.
    Sorted,
    /// Their Algorithm 2: threshold dynamics, by FFT.
    Threshold,
    /// Front tracking. Second order, and not bound to a grid.
    Front,
}

impl Method {
    /// Every method.
    pub const ALL: &[Self] = &[Self::Median, Self::Vectorial, Self::Sorted, Self::Threshold, Self::Front];

    fn name(self) -> &'static str {
        match self {
            Self::Median => "median",
            Self::Vectorial => "vectorial",
            Self::Sorted => "sorted",
            Self::Threshold => "threshold",
            Self::Front => "front",
        }
    }
}

impl fmt::Display for Method {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(self.name())
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        if let Some(&method) = Self::ALL.iter().find(|method| method.name().eq_ignore_ascii_case(text.trim()))
        {
            return Ok(method);
        }
        let names: Vec<&str> = Self::ALL.iter().map(|method| method.name()).collect();
        let all = names.join(", ");
        let hint = match did_you_mean(text, &names) {
            Some(hint) => format!("{hint} The methods are {all}"),
            None => format!("the methods are {all}"),
        };
        Err(Error::input("method", format!("unknown method {}; {hint}", quote(text))))
    }
}
