use crate::certificate::case::Case;
use crate::certificate::format::{Identity, Node};
#[derive(Default)]
pub(super) struct Arguments;
impl Arguments {
    pub fn refute(&mut self, _case: &mut Case) -> Option<Vec<Node<Identity>>> { None }
    pub fn is_inhabited(&mut self, _case: &Case) -> bool { false }
}
