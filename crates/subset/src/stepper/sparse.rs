//! The step that needs no tables. It has three parts:
//!
//! 1. Put the target of each move of the subset in a list for its label.
//! 2. Sort the classes into *groups*, by which of the labels with several classes have them.
//! 3. For each class, close its own list together with those of its group's labels.
//!
//! With moves on `[a-z]`, `[a-f]` and `c`, the groups are a–f and g–z. Classes with no list of their own
//! share their group's successor, so this takes three closures, however many classes the letters are.

use rijk_automata::layout::{Block, ClassId, Classes, Graph, LabelId, Rows, members};
use rijk_automata::{StateId, define_id};

use super::closure::Closure;
use super::successors::{Step, SuccessorId, Successors};

define_id! {
    /// A place in `Sparse::links`.
    LinkId
}

define_id! {
    /// A place in `Sparse::groups`.
    GroupId
}

/// Ends a list. The link with this id is never used.
const END: LinkId = LinkId::new(0);

/// The classes that no label with several classes has.
const ROOT: GroupId = GroupId::new(0);

#[derive(Clone, Copy, Debug, Default)]
struct Link {
    target: StateId,
    next: LinkId,
}

/// A node in a trie of labels. Its classes are in `label`, and in every label on the way to the root.
#[derive(Clone, Copy, Debug, Default)]
struct Group {
    parent: GroupId,
    label: LabelId,
    /// The child that was made last. Labels are taken in turn, so no earlier one is wanted again.
    last_child: Option<(LabelId, GroupId)>,
    /// Once it is known, the successor of its classes that have no list of their own, if there is one.
    successor: Option<Option<SuccessorId>>,
}

/// What is known of one label. Between steps it is the default: `END` and `ROOT`.
#[derive(Clone, Copy, Debug, Default)]
struct Entry {
    list: LinkId,
    /// Only of use if the label is one class.
    group: GroupId,
}

#[derive(Clone, Debug)]
pub(super) struct Sparse {
    entries: Vec<Entry>,
    /// All lists of this step, in one array.
    links: Vec<Link>,
    /// The classes that have a list, and after the second part all that have a move, in order.
    classes: Vec<ClassId>,
    /// The labels with several classes that have a list.
    wide_labels: Vec<LabelId>,
    groups: Vec<Group>,
}

impl Sparse {
    pub fn new(classes: &Classes) -> Sparse {
        Sparse {
            entries: vec![Entry::default(); classes.label_count()],
            links: Vec::with_capacity(32),
            classes: Vec::with_capacity(classes.count()),
            wide_labels: Vec::new(),
            groups: Vec::new(),
        }
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.entries[..]) + size_of::<ClassId>() * self.classes.capacity()
    }

    /// Adds the steps of `subset` to the unfinished row of `out`, and returns the work done.
    pub fn expand(&mut self, subset: &[Block], closure: &mut Closure, out: &mut Successors) -> usize {
        self.list_targets(subset, closure.graph);
        self.group_classes(closure.graph.classes());
        for index in 0..self.classes.len() {
            let class = self.classes[index];
            if let Some(successor) = self.successor(class, closure, &mut out.subsets) {
                out.steps.push(Step { class, successor });
            }
        }
        let work = 2 * self.links.len() + self.classes.len() + std::mem::take(&mut closure.work);
        self.classes.clear();
        for label in self.wide_labels.drain(..) {
            self.entries[label].list = END;
        }
        work
    }

    #[inline]
    fn list_targets(&mut self, subset: &[Block], graph: &Graph) {
        let class_count = graph.classes().count();
        self.links.clear();
        self.links.push(Link::default());
        members(subset).for_each(|state| {
            for m in graph.moves(state) {
                let next = std::mem::replace(&mut self.entries[m.label].list, LinkId::new(self.links.len()));
                self.links.push(Link { target: m.target, next });
                if next != END {
                    continue;
                } else if m.label.index() < class_count {
                    self.classes.push(m.class());
                } else {
                    self.wide_labels.push(m.label);
                }
            }
        });
    }

    fn group_classes(&mut self, all: &Classes) {
        if self.wide_labels.is_empty() {
            return self.classes.sort_unstable();
        }
        self.groups.clear();
        self.groups.push(Group::default());
        // If the labels cover a quarter of the classes, a scan of all is faster than listing and sorting.
        let covered: usize = self.wide_labels.iter().map(|&label| all.of_label(label).len()).sum();
        let scans = 4 * covered > all.count();
        for &label in &self.wide_labels {
            // Neighbouring classes are mostly in the same group, so the last parent and child are kept at hand.
            let mut last = (GroupId::new(u32::MAX as usize), ROOT);
            for &class in all.of_label(label) {
                let entry = &mut self.entries[class];
                if !scans && entry.group == ROOT && entry.list == END {
                    self.classes.push(class);
                }
                if entry.group != last.0 {
                    last = (entry.group, child(&mut self.groups, entry.group, label));
                }
                entry.group = last.1;
            }
        }
        if scans {
            let has_move = |(_, entry): &(ClassId, &Entry)| entry.group != ROOT || entry.list != END;
            self.classes.clear();
            self.classes.extend(all.ids().zip(&self.entries).filter(has_move).map(|(class, _)| class));
        } else {
            self.classes.sort_unstable();
        }
    }

    /// Also resets the entry of the class.
    #[inline]
    fn successor(
        &mut self,
        class: ClassId,
        closure: &mut Closure,
        subsets: &mut Rows<Block>,
    ) -> Option<SuccessorId> {
        let Entry { list, group } = std::mem::take(&mut self.entries[class]);
        if list == END
            && let Some(shared) = self.groups[group].successor
        {
            return shared;
        }
        if group == ROOT
            && let Link { target, next: END } = self.links[list]
            && let Some(singleton) = closure.try_singleton(target, subsets)
        {
            return Some(singleton);
        }
        self.add_list(list, closure);
        let mut ancestor = group;
        while ancestor != ROOT {
            let Group { label, parent, .. } = self.groups[ancestor];
            self.add_list(self.entries[label].list, closure);
            closure.work += self.links.len() / self.wide_labels.len();
            ancestor = parent;
        }
        let successor = closure.finish(subsets);
        if list == END {
            self.groups[group].successor = Some(successor);
        }
        successor
    }

    #[inline]
    fn add_list(&self, mut list: LinkId, closure: &mut Closure) {
        while list != END {
            let Link { target, next } = self.links[list];
            closure.add(target);
            list = next;
        }
    }
}

/// The group of those classes of `parent` that `label` has.
#[inline]
fn child(groups: &mut Vec<Group>, parent: GroupId, label: LabelId) -> GroupId {
    match groups[parent].last_child {
        Some((last_label, child)) if last_label == label => child,
        _ => {
            let child = GroupId::new(groups.len());
            groups[parent].last_child = Some((label, child));
            groups.push(Group { parent, label, ..Group::default() });
            child
        }
    }
}
