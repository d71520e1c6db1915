//! A list of names to add to, rename and remove from.

use std::rc::Rc;

use yew::prelude::*;

use super::{Completion, Icon, NameField, icon_button};
use crate::edit::{check_name, new_names};
use crate::formats::clean_name;
use crate::web::page::state::State;
use crate::web::page::store;
use crate::words::number;

/// About two lines of chips, in letters, are shown before the rest are asked for.
const ROOM: usize = 52;
/// What a chip takes besides its name, in letters.
const PADDING: usize = 4;
/// How many more are shown on request.
const MORE: usize = 100;

#[derive(PartialEq, Properties)]
pub struct Props {
    /// What one of the names is, such as "input".
    pub noun: AttrValue,
    pub names: Rc<Vec<String>>,
    #[prop_or_default]
    pub completion: Completion,
    pub change: Callback<Vec<String>>,
}

#[component]
pub fn Chips(Props { noun, names, completion, change }: &Props) -> Html {
    let completion = *completion;
    let asked = use_state(|| 0);
    let widths = names.iter().scan(0, |used, name| {
        *used += name.chars().count() + PADDING;
        (*used <= ROOM).then_some(())
    });
    // "1 more" would take the room of the chip that it hides.
    let fitting = widths.count().max(1);
    let shown = (fitting + usize::from(names.len() == fitting + 1)).max(*asked);
    let is_fixed = !store::read(State::can_restructure);
    let chip = |(index, name): (usize, &String)| {
        if is_fixed {
            return html! { <span class="chip fixed">{ name }</span> };
        }
        let (all, renamed) = (Rc::clone(names), change.clone());
        let commit = move |text: String| {
            let (name, mut names) = (clean_name(&text), Vec::clone(&all));
            names.remove(index);
            check_name(&name, names.iter())?;
            names.insert(index, name);
            renamed.emit(names);
            Ok(())
        };
        let all = Rc::clone(names);
        let remove = change.reform(move |_| [&all[..index], &all[index + 1..]].concat());
        html! {
            <span class="chip">
                <NameField label={format!("Rename {noun} {name}")} value={name.clone()} {completion} {commit} />
                { icon_button(Icon::Close, &format!("Remove {noun} {name}"), remove) }
            </span>
        }
    };
    let add = {
        let (all, change, asked) = (Rc::clone(names), change.clone(), asked.setter());
        move |text: String| {
            let names = [&all[..], &new_names(&text, all.iter())].concat();
            asked.set(names.len().min(MORE).max(shown));
            change.emit(names);
            Ok(())
        }
    };
    let hidden = names.len().saturating_sub(shown);
    let show_more = move |_| asked.set(shown + MORE);
    html! {
        <div class="chips">
            <>{ for names.iter().enumerate().take(shown).map(chip) }</>
            if hidden > 0 {
                <button type="button" class="quiet" onclick={show_more}>{ format!("{} more", number(hidden as f64)) }</button>
            }
            if !is_fixed { <NameField label={format!("Add {noun}")} placeholder="Add…" {completion} commit={add} /> }
        </div>
    }
}
