//! Translates a term with its definitions either substituted or bound, whichever gives fewer leaves.

use super::definitions::DefinitionPlan;
use super::translate::{Translation, translate};
use crate::error::Error;
use crate::lambda::Lambda;
use crate::term::{Graph, TermBuf, table_of};

/// First translates with every definition substituted. That takes linear time, but can make the text
/// exponentially long. So if a large definition is used more than once, this also tries binding it with a
/// lambda. The second attempt gets a node budget in proportion to the first result.
pub(super) fn compact<T: Translation>(
    lambda: &Lambda,
    max_nodes: usize,
    start: &dyn Fn(Graph) -> T,
) -> Result<(TermBuf, DefinitionPlan), Error> {
    let attempt = |plan: &DefinitionPlan, nodes| translate(lambda, plan, &mut start(Graph::new(nodes)));
    let plan = DefinitionPlan::substituted(lambda);
    let substituted = attempt(&plan, max_nodes)?;
    let Some(binding) = plan.binding_large(lambda) else { return Ok((substituted, plan)) };
    let (nodes, leaves) = (table_of(&substituted).len(), table_of(&substituted).leaves());
    // A result with fewer leaves seldom takes many more nodes than this to reach.
    let worthwhile = usize::try_from(leaves.saturating_mul(4)).unwrap_or(usize::MAX);
    let budget = worthwhile.min(32 * nodes).saturating_add(100_000).min(max_nodes / 2);
    Ok(match attempt(&binding, budget) {
        Ok(bound) if table_of(&bound).leaves() < leaves => (bound, binding),
        _ => (substituted, plan),
    })
}
