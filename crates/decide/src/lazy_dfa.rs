//! The subset construction, as far as it has been asked for.

use rijk_automata::layout::{Block, ClassId, Graph, Meter, Rows, members};
use rijk_automata::{Result, StateId};
use rijk_simulation::Simulation;
use rijk_subset::lazy::{Keep, Stepper, SubsetId, SubsetStore, Successors};

use crate::letters::Letters;

/// The empty set, which is stored first.
pub(crate) const EMPTY: SubsetId = SubsetId::new(0);

#[derive(Clone, Copy)]
struct Facts {
    is_universal: bool,
    /// Its place in `rows`, once it is expanded.
    row: Option<u32>,
    /// Its place in `distinct`, if the entry there has this set.
    place: u32,
}

pub(crate) struct LazyDfa<'a> {
    stepper: Stepper<'a>,
    universal_states: &'a [bool],
    store: SubsetStore,
    facts: Vec<Facts>,
    rows: Rows<(ClassId, SubsetId)>,
    /// The set that was asked about last, and its successor for every class.
    current: SubsetId,
    by_class: Vec<SubsetId>,
    /// Scratch space.
    successors: Successors,
    ids: Vec<SubsetId>,
    distinct: Vec<(u32, ClassId, SubsetId)>,
}

impl<'a> LazyDfa<'a> {
    pub fn new(
        graph: &'a Graph,
        simulation: Option<&'a Simulation>,
        universal_states: &'a [bool],
    ) -> LazyDfa<'a> {
        let mut store = SubsetStore::new(graph.len());
        store.insert(&[]);
        let mut rows = Rows::with_capacity(15, 64);
        rows.end_row();
        LazyDfa {
            stepper: Stepper::new(graph, simulation.map_or(Keep::Important, Keep::Maximal)),
            universal_states,
            store,
            facts: vec![Facts { is_universal: false, row: Some(0), place: 0 }],
            rows,
            current: EMPTY,
            by_class: vec![EMPTY; graph.classes().count()],
            successors: Successors::with_room(),
            ids: Vec::new(),
            distinct: Vec::new(),
        }
    }

    pub fn bytes(&self) -> usize {
        self.store.bytes(self.by_class.len()) + self.rows.bytes() + size_of_val(&self.facts[..])
    }

    #[inline]
    pub fn set(&self, id: SubsetId) -> &[Block] {
        &self.store[id]
    }

    #[inline]
    pub fn accepts(&self, id: SubsetId) -> bool {
        self.stepper.accepts(&self.store[id])
    }

    /// Whether it is known to accept every word.
    #[inline]
    pub fn is_universal(&self, id: SubsetId) -> bool {
        self.facts[id].is_universal
    }

    pub fn closure_of(&mut self, states: &[StateId]) -> SubsetId {
        let id = self.store.insert(&self.stepper.close(states));
        self.add_facts();
        id
    }

    /// The different sets that `classes` lead to from `set`, each with the most readable class that does and its rank.
    #[inline]
    pub fn distinct_successors(
        &mut self,
        set: SubsetId,
        classes: &[ClassId],
        letters: &Letters,
        meter: &Meter,
    ) -> Result<&[(u32, ClassId, SubsetId)]> {
        if set != self.current {
            self.make_current(set, meter)?;
        }
        self.distinct.clear();
        for &class in classes {
            let successor = self.by_class[class];
            let choice = (letters.rank(class), class, successor);
            match self.distinct.get_mut(self.facts[successor].place as usize) {
                Some(known) if known.2 == successor => *known = choice.min(*known),
                _ => {
                    self.facts[successor].place = self.distinct.len() as u32;
                    self.distinct.push(choice);
                }
            }
        }
        Ok(&self.distinct)
    }

    fn make_current(&mut self, set: SubsetId, meter: &Meter) -> Result<()> {
        if self.facts[set].row.is_none() {
            self.successors.clear();
            meter.tick(self.stepper.expand(&self.store[set], &mut self.successors))?;
            self.ids.clear();
            self.ids.extend(self.successors.subsets().iter().map(|subset| self.store.insert(subset)));
            self.add_facts();
            self.facts[set].row = Some(self.rows.len() as u32);
            self.rows.append_mapped(self.successors.steps(), |step| (step.class, self.ids[step.successor]));
        }
        let row = |set: SubsetId| &self.rows[self.facts[set].row.unwrap_or(0) as usize];
        for &(class, _) in row(self.current) {
            self.by_class[class] = EMPTY;
        }
        for &(class, successor) in row(set) {
            self.by_class[class] = successor;
        }
        self.current = set;
        Ok(())
    }

    fn add_facts(&mut self) {
        for id in (self.facts.len()..self.store.len()).map(SubsetId::new) {
            let is_universal =
                self.accepts(id) && members(&self.store[id]).any(|state| self.universal_states[state]);
            self.facts.push(Facts { is_universal, row: None, place: 0 });
        }
    }
}
