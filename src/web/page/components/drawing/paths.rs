//! Stepping through the paths of the hyper network.

use yew::prelude::*;

use crate::draw::Scene;
use crate::figures::{self, percent};
use crate::web::page::components::act;
use crate::web::page::components::controls::{Icon, icon_button};
use crate::web::page::hooks::use_select;
use crate::web::page::state::{Action, Shared, Spotlight};
use crate::web::page::store;
use crate::words::count;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub scene: Shared<Scene>,
}

#[component]
pub fn PathChooser(Props { scene }: &Props) -> Html {
    let spotlight = use_select(|state| state.spotlight.clone());
    // A path is a path of one scene.
    use_effect_with(scene.clone(), |scene| {
        let lit = store::read(|state| state.spotlight.clone());
        if matches!(lit.as_deref(), Some(Spotlight::Plan(plan)) if !scene.plans.contains(plan)) {
            store::dispatch(Action::Light(None));
        }
    });
    // The figures of the path that is lit follow the model.
    use_select(|state| state.spotlight.as_ref().map(|_| state.revisions.latest()));
    let plans = scene.plans.len();
    if plans == 0 {
        return Html::default();
    }
    let current = current_plan(scene, spotlight.as_deref());
    let choose = |plan: usize| {
        let scene = scene.clone();
        act(move || Action::Light(Some(Spotlight::Plan(scene.plans[plan % plans].clone()))))
    };
    let text = current.map_or_else(
        || count(plans, "path"),
        |plan| {
            let cost = store::read(|state| {
                let cost = figures::cost(scene.plans[plan].price(&state.model), &state.model.unit);
                if state.scales.has_costs { format!(", at {cost}") } else { String::new() }
            });
            let chance = store::read(|state| {
                percent(scene.plans[plan].probability(&state.model), Some(state.model.alpha))
            });
            format!("Path {} of {plans}: {chance}{cost}", plan + 1)
        },
    );
    html! {
        <div class="paths">
            { icon_button(Icon::Left, "Previous path", choose(current.unwrap_or(0) + plans - 1)) }
            <span aria-live="polite">{ text }</span>
            { icon_button(Icon::Right, "Next path", choose(current.map_or(0, |plan| plan + 1))) }
            if current.is_some() {
                { icon_button(Icon::Close, "Show the answer again", act(|| Action::Light(None))) }
            }
        </div>
    }
}

fn current_plan(scene: &Scene, spotlight: Option<&Spotlight>) -> Option<usize> {
    let Spotlight::Plan(lit) = spotlight? else {
        return None;
    };
    scene.plans.iter().position(|plan| plan == lit)
}

/// The next path, after the one that is lit, to pass through a hyper node.
pub fn next_through(scene: &Scene, key: u32, spotlight: Option<&Spotlight>) -> Option<Spotlight> {
    let start = current_plan(scene, spotlight).map_or(0, |plan| plan + 1);
    let (before, after) = scene.plans.split_at(start);
    let plan =
        after.iter().chain(before).find(|plan| plan.subnetwork.hyper_nodes.contains(&key))?;
    Some(Spotlight::Plan(plan.clone()))
}
