//! Opening files and pasted text, and asking about a table that is unclear.

use std::cell::RefCell;
use std::rc::Rc;

use crate::formats::{Column, Loaded, ReadOptions, Source, TablePreview};
use crate::model::Model;
use crate::web::page::engine::jobs::{Read, Unread};
use crate::web::page::state::{Action, Dialog, Notice, Offer, Opened};
use crate::web::page::store::{self, dispatch};

/// The table that was read last, for the column dialog.
pub struct LastTable {
    pub sources: Vec<Source>,
    pub options: ReadOptions,
    pub preview: TablePreview,
}

/// The files of the last set with a taxonomy, which a services file may join later.
struct LastSet {
    sources: Vec<Source>,
    mark: (String, usize),
}

thread_local! {
    static LAST_TABLE: RefCell<Option<Rc<LastTable>>> = const { RefCell::new(None) };
    static LAST_SET: RefCell<Option<LastSet>> = const { RefCell::new(None) };
}

pub fn last_table() -> Option<Rc<LastTable>> {
    LAST_TABLE.with_borrow(Clone::clone)
}

/// Tells a set from others, however its services were edited or replaced.
fn mark(model: &Model) -> (String, usize) {
    (model.title.clone(), model.is_a.len())
}

/// Opens sources, asks about their table, or tells `refused` why neither.
pub fn open_sources(
    sources: Vec<Source>,
    options: ReadOptions,
    refused: impl Fn(Unread) + 'static,
) {
    let shown = store::read(|state| mark(&state.model));
    let earlier = LAST_SET.with_borrow(|set| {
        set.as_ref().filter(|set| set.mark == shown).map(|set| set.sources.clone())
    });
    let job = Read {
        sources: sources.clone(),
        options: options.clone(),
        earlier: earlier.unwrap_or_default(),
    };
    store::run(job, move |read| {
        let preview =
            read.as_ref().map_or_else(|unread| &unread.table, |loaded| &loaded.table).clone();
        let asks =
            options == ReadOptions::default() && preview.as_ref().is_some_and(|p| p.is_unclear);
        let table =
            |preview| LastTable { sources: sources.clone(), options: options.clone(), preview };
        LAST_TABLE.set(preview.map(table).map(Rc::new));
        match read {
            _ if asks => {
                dispatch(Action::Dismiss);
                dispatch(Action::ShowDialog(Some(Dialog::Columns)));
            }
            Ok(loaded) => {
                remember_set(&sources, &loaded.model);
                dispatch(Action::Open(Box::new(opened(loaded))));
            }
            Err(unread) => refused(unread),
        }
    });
}

fn remember_set(sources: &[Source], model: &Model) {
    let mark = mark(model);
    LAST_SET.with_borrow_mut(|set| {
        if !model.is_a.is_empty() && set.as_ref().is_none_or(|set| set.mark != mark) {
            *set = Some(LastSet { sources: sources.to_vec(), mark });
        }
    });
}

fn opened(loaded: Loaded) -> Opened {
    let mut lines = Vec::new();
    // Certain outputs beside given availabilities are a common way to write a model, and no lack.
    // Nor is it one in a text, where they can be typed.
    let lacks = loaded.lacks_availabilities && loaded.text.is_none();
    if lacks {
        lines.push("No availabilities are given, so every service counts as always up.".into());
    }
    if loaded.queries.len() > 1 {
        let count = loaded.queries.len();
        lines.push(format!("The files hold {count} queries. Choose among them under Query."));
    }
    lines.extend(loaded.notices);
    let is_unused =
        |(header, meaning): &(String, Column)| *meaning == Column::Ignore && !header.is_empty();
    let offer = match &loaded.table {
        Some(table) if !lacks || table.columns.iter().any(is_unused) => Some(Offer::Columns),
        _ => lacks.then_some(Offer::Fill),
    };
    Opened {
        model: loaded.model,
        view: None,
        text: loaded.text,
        queries: loaded.queries.into_iter().map(|named| (named.name, named.query)).collect(),
        notice: (!lines.is_empty()).then_some(Notice { lines, is_error: false, offer }),
    }
}
