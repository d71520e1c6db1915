//! A list of parameter names to add to, rename and remove from.

use std::rc::Rc;

use yew::prelude::*;

use super::{Icon, NameField, icon_button};
use crate::edit::check_name;
use crate::formats::{clean_name, split_names};

/// Chips shown before the rest are asked for.
const SHOWN: usize = 8;

#[derive(PartialEq, Properties)]
pub struct Props {
    /// What one of the names is, such as "input".
    pub noun: AttrValue,
    pub names: Rc<Vec<String>>,
    pub change: Callback<Vec<String>>,
}

#[component]
pub fn Chips(
    Props {
        noun,
        names,
        change,
    }: &Props,
) -> Html {
    let shown = use_state(|| SHOWN);
    let chip = |(index, name): (usize, &String)| {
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
                <NameField label={format!("Rename {noun} {name}")} value={name.clone()} {commit} />
                { icon_button(Icon::Close, &format!("Remove {noun} {name}"), remove) }
            </span>
        }
    };
    let add = {
        let (all, change, shown) = (Rc::clone(names), change.clone(), shown.clone());
        move |text: String| {
            let mut names = Vec::clone(&all);
            for name in split_names(&text) {
                if !names.contains(&name) {
                    names.push(name);
                }
            }
            shown.set(names.len().max(*shown));
            change.emit(names);
            Ok(())
        }
    };
    let hidden = names.len().saturating_sub(*shown);
    let show_more = {
        let shown = shown.clone();
        move |_| shown.set(*shown + 100)
    };
    html! {
        <div class="chips">
            <>{ for names.iter().enumerate().take(*shown).map(chip) }</>
            if hidden > 0 {
                <button type="button" class="quiet" onclick={show_more}>{ format!("{hidden} more") }</button>
            }
            <NameField label={format!("Add {noun}")} placeholder="Add…" commit={add} />
        </div>
    }
}
