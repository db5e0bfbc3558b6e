//! Algorithms on directed graphs given as lists of successors. None of them recurses.

use super::{BitSet, Id, IdVec, sort_by_key};

/// The successors of each node.
pub type Graph<N> = IdVec<N, Vec<N>>;

/// The strongly connected components, each after all those that it can reach (Tarjan).
pub fn components<N: Id>(graph: &Graph<N>) -> Vec<Vec<N>> {
    const DONE: usize = usize::MAX;
    // 0 for unvisited; otherwise the lowest height on `open` that the node is known to reach.
    let mut low: IdVec<N, usize> = IdVec::filled(graph.len(), 0);
    let mut open = Vec::new();
    let mut path = Vec::new();
    let mut components = Vec::new();
    for root in graph.ids() {
        if low[root] != 0 {
            continue;
        }
        open.push(root);
        low[root] = open.len();
        path.push((root, open.len(), 0));
        while let Some((node, height, edge)) = path.last_mut() {
            match graph[*node].get(*edge) {
                Some(&next) if low[next] == 0 => {
                    open.push(next);
                    low[next] = open.len();
                    path.push((next, open.len(), 0));
                }
                Some(&next) => {
                    if low[next] < low[*node] {
                        low[*node] = low[next];
                    }
                    *edge += 1;
                }
                None => {
                    if low[*node] == *height {
                        let component = open.split_off(*height - 1);
                        component.iter().for_each(|&member| low[member] = DONE);
                        components.push(component);
                    }
                    path.pop();
                }
            }
        }
    }
    components
}

/// The components that hold a cycle, with their members in ascending order.
pub fn cycles<N: Id>(graph: &Graph<N>) -> Vec<Vec<N>> {
    let mut cycles = components(graph);
    cycles.retain(|members| members.len() > 1 || graph[members[0]].contains(&members[0]));
    cycles.iter_mut().for_each(|members| sort_by_key(members, |&member| member));
    cycles
}

/// Adds to each node's set the sets of all the nodes that it can reach, with one union for each edge.
///
/// This is the `digraph` procedure of DeRemer and Pennello.
pub fn close<N: Id, I: Id>(graph: &Graph<N>, sets: &mut IdVec<N, BitSet<I>>) {
    for members in components(graph) {
        if members.len() == 1 && graph[members[0]].is_empty() {
            continue;
        }
        let mut all = sets[members[0]].clone();
        // In a cycle every member is some member's successor, so its own set is taken in too.
        for &member in &members {
            for &next in &graph[member] {
                all.union(&sets[next]);
            }
        }
        for &member in &members[1..] {
            sets[member].union(&all);
        }
        sets[members[0]] = all;
    }
}

/// The nodes that can be reached from `roots`, the roots included.
pub fn reachable<N: Id>(graph: &Graph<N>, roots: impl IntoIterator<Item = N>) -> BitSet<N> {
    let mut seen = BitSet::new(graph.len());
    let mut pending = Vec::from_iter(roots);
    while let Some(node) = pending.pop() {
        if seen.insert(node) {
            pending.extend(&graph[node]);
        }
    }
    seen
}
