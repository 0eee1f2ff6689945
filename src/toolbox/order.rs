//! Monomial orders by name.

use super::error::{Error, invalid};
use super::ring::Ring;
use crate::groebner::Order;

const KNOWN: &str = "lex, deglex, degrevlex, lex:y,x, block:x,y/z, weighted:2,1 or matrix:1,1/0,-1";

impl Ring {
    /// The order that a description such as `lex` or `block:x,y/z` names.
    pub fn order_named(&self, description: &str) -> Result<Order, Error> {
        let (kind, details) =
            description.split_once(':').map_or((description, None), |(kind, rest)| (kind, Some(rest)));
        match (kind.trim().to_ascii_lowercase().as_str(), details) {
            ("lex" | "plex" | "lp", None) => Ok(Order::lex()),
            ("deglex" | "grlex", None) => Ok(Order::deglex()),
            ("degrevlex" | "grevlex" | "drl", None) => Ok(Order::degrevlex()),
            ("lex", Some(names)) => {
                let first = self.find(&[names])?;
                let others = self.unknowns().into_iter().filter(|variable| !first.contains(variable));
                Ok(Order::blocks(first.iter().copied().chain(others).map(|variable| vec![variable]).collect())?)
            }
            ("block", Some(blocks)) => {
                Ok(Order::blocks(blocks.split(['/', ';']).map(|block| self.find(&[block])).collect::<Result<_, _>>()?)?)
            }
            ("weighted", Some(weights)) => Ok(Order::weighted(&self.weights(weights, "whole numbers from 0")?)),
            ("matrix", Some(rows)) => {
                let rows = rows.split(['/', ';']).map(|row| self.weights(row, "whole numbers"));
                let mut rows: Vec<Vec<i32>> = rows.collect::<Result<_, _>>()?;
                // Parameters have no exponents, but the matrix must rank them too.
                let unit = |&u: &usize| (0..self.names.len()).map(|variable| i32::from(variable == u)).collect();
                rows.extend(self.parameters().iter().map(unit));
                Ok(Order::matrix(&rows)?)
            }
            _ => invalid(format!("`{description}` is not an order: expected {KNOWN}")),
        }
    }

    /// One weight for each variable, from a list with one for each unknown.
    fn weights<W: std::str::FromStr + Default + Clone>(&self, list: &str, kind: &str) -> Result<Vec<W>, Error> {
        let unknowns = self.unknowns();
        let listed: Option<Vec<W>> = list.split(',').map(|weight| weight.trim().parse().ok()).collect();
        let Some(listed) = listed.filter(|listed| listed.len() == unknowns.len()) else {
            let names = self.named(&unknowns).join(", ");
            return invalid(format!("the weights `{list}` must be {kind}, one for each of {names}"));
        };
        let mut weights = vec![W::default(); self.names.len()];
        unknowns.into_iter().zip(listed).for_each(|(variable, weight)| weights[variable] = weight);
        Ok(weights)
    }
}
