//! What becomes of each special position of a case: nothing, a condition, or parts that look into it.

use super::outline::Outline;
use crate::certificate::case::Case;
use crate::certificate::cover::Restriction;
use crate::certificate::tower::Halt;
use crate::geometry::circuit::Wire;
use crate::geometry::translate::{Origin, Proviso};

/// An atom longer than this is not factored just to spare a condition.
const SHORT_ATOM: usize = 40;
/// In a circuit up to this size, every requirement is asked whether it spares a condition.
const SMALL_CIRCUIT: usize = 250;

pub(super) fn demand(due: &mut Vec<Restriction>, parts: Vec<Restriction>) {
    for part in parts {
        if !due.contains(&part) {
            due.push(part);
        }
    }
}

/// A position that is `kept` gets no condition.
pub(super) fn deal_with(
    case: &mut Case,
    proviso: &Proviso,
    kept: bool,
    outline: &mut Outline,
    due: &mut Vec<Restriction>,
) -> Result<(), Halt> {
    let (layout, position) = (case.layout, &proviso.position);
    let of_order = matches!(proviso.origin, Origin::Claim(_)) && layout.translation.claims[0].has_order();
    match (kept, layout.omits(proviso)) {
        _ if layout.rules_out(position, &outline.listed) => {}
        (true, true) => return Err(Halt::Beyond("a figure that its coordinates leave out")),
        (true, false) => demand(due, case.cover(&proviso.wires, true)?),
        (false, false) if is_void(case, proviso, of_order) => {}
        (false, _) => {
            outline.listed.push(position.clone());
            outline.boundary.extend(of_order.then(|| position.clone()));
        }
    }
    Ok(())
}

/// Whether it is seen, with little work unless it is `important`, that the position needs no condition.
fn is_void(case: &mut Case, proviso: &Proviso, important: bool) -> bool {
    let is_short = |wire: &Wire| {
        let value = case.values.known[wire.index()].as_deref().unwrap_or_default();
        let mut atoms = value.iter().flat_map(|term| &term.value.powers).filter(|power| power.1 > 0);
        value.len() < 2 && atoms.all(|power| case.values.tower.atoms.poly(power.0).len() <= SHORT_ATOM)
    };
    let worth_it = important
        || proviso.wires.iter().all(is_short)
        || proviso.wires.iter().all(|&wire| case.values.is_zero(wire) == Ok(true));
    let deep = important || case.layout.translation.circuit.len() <= SMALL_CIRCUIT;
    worth_it && case.cover(&proviso.wires, deep).is_ok_and(|parts| parts.is_empty())
}
