//! The message under the answer.

use yew::prelude::*;

use super::act;
use super::controls::{Icon, button, icon, icon_button};
use crate::web::page::browser::rescue;
use crate::web::page::hooks::use_select;
use crate::web::page::state::{Action, Dialog, Offer};
use crate::web::page::store::{dispatch, restart_engine};

#[component]
pub fn NoticeBar() -> Html {
    let notice = use_select(|state| state.notice.clone()).map(|notice| {
        let offer = notice.offer.map(|offer| match offer {
            Offer::Columns => {
                button("Choose columns…", act(|| Action::ShowDialog(Some(Dialog::Columns))))
            }
            Offer::Fill => {
                button("Fill in probabilities…", act(|| Action::ShowDialog(Some(Dialog::Fill))))
            }
            Offer::Save => save_button(),
            Offer::Restart => html! { <>{ save_button() }{ restart_button() }</> },
        });
        html! {
            <div class={classes!("notice", notice.is_error.then_some("error"))}
                role={notice.is_error.then_some("alert")}>
                { icon(if notice.is_error { Icon::Warning } else { Icon::Info }) }
                { lines(&notice.lines) }
                { offer }
                { icon_button(Icon::Close, "Dismiss", act(|| Action::Dismiss)) }
            </div>
        }
    });
    html! { <div class="notices" aria-live="polite">{ notice }</div> }
}

/// A folder can give many, so all but the first few are folded.
fn lines(lines: &[String]) -> Html {
    const SHOWN: usize = 3;
    let (first, rest) = lines.split_at(if lines.len() > SHOWN + 1 { SHOWN } else { lines.len() });
    html! {
        <div class="lines">
            for line in first { <p>{ line }</p> }
            if !rest.is_empty() {
                <details>
                    <summary>{ format!("{} more notes", rest.len()) }</summary>
                    for line in rest { <p>{ line }</p> }
                </details>
            }
        </div>
    }
}

fn save_button() -> Html {
    button("Save the model", Callback::from(|_| rescue::save()))
}

fn restart_button() -> Html {
    let restart = |_: MouseEvent| {
        dispatch(Action::Dismiss);
        restart_engine();
    };
    button("Try again", Callback::from(restart))
}
