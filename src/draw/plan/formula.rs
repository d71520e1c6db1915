//! Formulas of "all", "any" and "at least", kept as near to series and parallel as algebra gets.
//!
//! Every rewriting keeps a formula's meaning. Work is counted, and once it has run out formulas
//! are no longer improved.

use std::cell::Cell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

const MOST_WORK: usize = 6_000_000;
/// Formulas are walked by recursion, so they may nest only this deep.
const MOST_DEPTH: u32 = 60;

/// A formula. Equal formulas have the same id.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Id(u32);

pub const ALWAYS: Id = Id(0);
pub const NEVER: Id = Id(1);

/// The top of a formula. Its parts are sorted.
#[derive(Debug, PartialEq, Eq, Hash)]
pub enum Term {
    Event(usize),
    All(Vec<Id>),
    Any(Vec<Id>),
    /// A part may be there twice, and then counts twice.
    AtLeast(usize, Vec<Id>),
}

impl Term {
    pub fn parts(&self) -> &[Id] {
        match self {
            Self::Event(_) => &[],
            Self::All(parts) | Self::Any(parts) | Self::AtLeast(_, parts) => parts,
        }
    }
}

pub struct Formulas {
    terms: Vec<(Rc<Term>, u32)>,
    ids: FxHashMap<Rc<Term>, Id>,
    /// What [`Self::any`] has made of each list.
    unions: FxHashMap<Vec<Id>, Id>,
    work: Cell<usize>,
}

impl Formulas {
    pub fn new() -> Self {
        let mut formulas = Self {
            terms: Vec::new(),
            ids: FxHashMap::default(),
            unions: FxHashMap::default(),
            work: Cell::new(0),
        };
        formulas.store(Term::All(Vec::new()));
        formulas.store(Term::Any(Vec::new()));
        formulas
    }

    pub fn term(&self, id: Id) -> Rc<Term> {
        Rc::clone(&self.terms[id.0 as usize].0)
    }

    /// Counts some work, and returns whether there is any left.
    pub fn spend(&self, work: usize) -> bool {
        self.work.set(self.work.get().saturating_add(work));
        self.work.get() <= MOST_WORK
    }

    pub fn event(&mut self, event: usize) -> Id {
        self.store(Term::Event(event))
    }

    pub fn all(&mut self, parts: &[Id]) -> Id {
        let parts = sorted(parts.iter().flat_map(|&part| self.factors(part)).collect());
        match parts[..] {
            _ if parts.contains(&NEVER) => NEVER,
            [only] => only,
            _ => self.store(Term::All(parts)),
        }
    }

    pub fn any(&mut self, parts: &[Id]) -> Id {
        let parts = sorted(parts.iter().flat_map(|&part| self.branches(part)).collect());
        self.spend(parts.len());
        if let Some(&known) = self.unions.get(&parts) {
            return known;
        }
        let union = self.unite(parts.clone());
        self.unions.insert(parts, union);
        union
    }

    pub fn at_least(&mut self, count: usize, parts: &[Id]) -> Id {
        let count = count.saturating_sub(parts.iter().filter(|&&part| part == ALWAYS).count());
        let mut parts: Vec<Id> = parts.iter().copied().filter(|&part| part > NEVER).collect();
        parts.sort_unstable();
        match count {
            0 => ALWAYS,
            1 => self.any(&parts),
            _ if count > parts.len() => NEVER,
            _ if count == parts.len() => self.all(&parts),
            _ => match self.take_out_common(&parts) {
                Some((mut common, rests)) => {
                    common.push(self.at_least(count, &rests));
                    self.all(&common)
                }
                None => self.store(Term::AtLeast(count, parts)),
            },
        }
    }

    /// The same formula, without asking inside a part for what the parts beside it ensure.
    pub fn simplified(&mut self, mut id: Id) -> Id {
        for _ in 0..4 {
            let before = id;
            id = self.given(before, &[]);
            if id == before {
                break;
            }
        }
        id
    }

    /// The same formula, with forks in series that have a branch in common made one:
    /// (a or x) and (b or x) becomes (a and b) or x.
    pub fn with_forks_merged(&mut self, id: Id) -> Id {
        let term = self.term(id);
        if term.parts().is_empty() || !self.spend(term.parts().len()) {
            return id;
        }
        let mut parts: Vec<Id> = term.parts().iter().map(|&p| self.with_forks_merged(p)).collect();
        while matches!(*term, Term::All(_)) && self.spend(parts.len()) {
            let branches = parts.iter().flat_map(|&part| self.branches(part));
            let Some((shared, _)) = commonest(branches.collect()) else { break };
            let mut rests = Vec::new();
            for part in std::mem::take(&mut parts) {
                let mut branches = self.branches(part);
                match branches.binary_search(&shared) {
                    Ok(place) => {
                        branches.remove(place);
                        rests.push(self.any(&branches));
                    }
                    Err(_) => parts.push(part),
                }
            }
            let rest = self.all(&rests);
            parts.push(self.any(&[shared, rest]));
        }
        self.like(&term, &parts)
    }

    /// The formula where an event never happens. `known` keeps the results for that event.
    pub fn without(&mut self, id: Id, event: Id, known: &mut FxHashMap<Id, Id>) -> Id {
        // A formula is made after all that it holds.
        if id <= event {
            return if id == event { NEVER } else { id };
        }
        if let Some(&result) = known.get(&id) {
            return result;
        }
        let term = self.term(id);
        let parts: Vec<Id> = term.parts().iter().map(|&p| self.without(p, event, known)).collect();
        let result = if parts == term.parts() { id } else { self.like(&term, &parts) };
        self.spend(parts.len());
        known.insert(id, result);
        result
    }

    /// What must all hold for a formula to.
    pub fn factors(&self, id: Id) -> Vec<Id> {
        match &*self.terms[id.0 as usize].0 {
            Term::All(parts) => parts.clone(),
            _ => vec![id],
        }
    }

    /// What any one of is enough for a formula to hold.
    fn branches(&self, id: Id) -> Vec<Id> {
        match &*self.terms[id.0 as usize].0 {
            Term::Any(parts) => parts.clone(),
            _ => vec![id],
        }
    }

    fn store(&mut self, term: Term) -> Id {
        let depth = term.parts().iter().map(|part| self.terms[part.0 as usize].1 + 1).max();
        let depth = depth.unwrap_or(0);
        self.spend(if depth > MOST_DEPTH { usize::MAX } else { 1 + term.parts().len() });
        *self.ids.entry(Rc::new(term)).or_insert_with_key(|term| {
            self.terms.push((Rc::clone(term), depth));
            Id(self.terms.len() as u32 - 1)
        })
    }

    fn unite(&mut self, mut branches: Vec<Id>) -> Id {
        if branches.contains(&ALWAYS) {
            return ALWAYS;
        }
        // A branch adds nothing if another holds whenever it does.
        for place in (0..branches.len()).rev() {
            let branch = branches.remove(place);
            let is_event = matches!(*self.term(branch), Term::Event(_));
            if is_event || !self.one_follows(&branches, &self.factors(branch)) {
                branches.insert(place, branch);
            }
        }
        if let [only] = branches[..] {
            return only;
        }
        if let Some((mut common, rests)) = self.take_out_common(&branches) {
            common.push(self.any(&rests));
            return self.all(&common);
        }
        if let Some(shared) = self.most_shared(&branches).filter(|_| self.spend(0)) {
            let (with, mut others): (Vec<Id>, Vec<Id>) =
                branches.iter().partition(|&&branch| self.factors(branch).contains(&shared));
            others.push(self.any(&with));
            return self.any(&others);
        }
        self.store(Term::Any(branches))
    }

    /// The factors that every part ensures, if there are any, and the parts without them.
    fn take_out_common(&mut self, parts: &[Id]) -> Option<(Vec<Id>, Vec<Id>)> {
        let factors: Vec<Vec<Id>> = parts.iter().map(|&part| self.factors(part)).collect();
        let mut common = sorted(factors.concat());
        common.retain(|&factor| factors.iter().all(|facts| self.follows(factor, facts)));
        let rest = |mut factors: Vec<Id>| {
            factors.retain(|factor| common.binary_search(factor).is_err());
            self.all(&factors)
        };
        let rests = (!common.is_empty()).then(|| factors.into_iter().map(rest).collect())?;
        Some((common, rests))
    }

    /// The factor that most of the branches have, if two do.
    fn most_shared(&self, branches: &[Id]) -> Option<Id> {
        let factors: Vec<Id> = branches.iter().flat_map(|&id| self.factors(id)).collect();
        self.spend(factors.len());
        commonest(factors).and_then(|(factor, count)| (count < branches.len()).then_some(factor))
    }

    /// Whether `goal` can be seen to hold when all the sorted `facts` do.
    fn follows(&self, goal: Id, facts: &[Id]) -> bool {
        self.spend(1)
            && (facts.binary_search(&goal).is_ok()
                || match &*self.terms[goal.0 as usize].0 {
                    Term::Event(_) => false,
                    Term::All(parts) => parts.iter().all(|&part| self.follows(part, facts)),
                    Term::Any(parts) => self.one_follows(parts, facts),
                    Term::AtLeast(count, parts) => {
                        parts.iter().filter(|&&part| self.follows(part, facts)).count() >= *count
                    }
                })
    }

    /// Whether one of the sorted `goals` can be seen to hold when all the sorted `facts` do.
    fn one_follows(&self, goals: &[Id], facts: &[Id]) -> bool {
        let is_goal = |id: &Id| goals.binary_search(id).is_ok();
        let reaches_a_goal = |branch: &Id| {
            is_goal(branch)
                || matches!(&*self.terms[branch.0 as usize].0, Term::All(f) if f.iter().any(is_goal))
        };
        let is_narrower = |fact: &Id| matches!(&*self.terms[fact.0 as usize].0, Term::Any(b) if b.iter().all(reaches_a_goal));
        self.spend(facts.len())
            && (facts.iter().any(is_narrower)
                || goals.iter().any(|&goal| self.follows(goal, facts)))
    }

    /// A formula that means the same as `id` wherever all the sorted `facts` hold.
    fn given(&mut self, id: Id, facts: &[Id]) -> Id {
        if self.follows(id, facts) {
            return ALWAYS;
        }
        let term = self.term(id);
        let mut parts = term.parts().to_vec();
        if parts.is_empty() || !self.spend(parts.len()) {
            return id;
        }
        for place in (0..parts.len()).rev() {
            let part = std::mem::replace(&mut parts[place], ALWAYS);
            let mut known = Vec::new();
            if matches!(*term, Term::All(_)) && !self.term(part).parts().is_empty() {
                known.extend(parts.iter().flat_map(|&other| self.factors(other)));
                known = sorted([&known, facts].concat());
                self.spend(known.len());
            }
            parts[place] = self.given(part, if known.is_empty() { facts } else { &known });
        }
        self.like(&term, &parts)
    }

    /// A formula of the same kind as `term`, with other parts.
    fn like(&mut self, term: &Term, parts: &[Id]) -> Id {
        match *term {
            Term::Any(_) => self.any(parts),
            Term::AtLeast(count, _) => self.at_least(count, parts),
            _ => self.all(parts),
        }
    }
}

/// The id that is there most often, and how often, if any is there twice.
fn commonest(mut ids: Vec<Id>) -> Option<(Id, usize)> {
    ids.sort_unstable();
    let runs = ids.chunk_by(Id::eq).filter(|run| run.len() > 1);
    runs.max_by_key(|run| run.len()).map(|run| (run[0], run.len()))
}

fn sorted(mut ids: Vec<Id>) -> Vec<Id> {
    ids.sort_unstable();
    ids.dedup();
    ids
}
