//! What this is, and how to read and work it.

use yew::prelude::*;

use crate::web::page::browser::address;
use crate::web::page::components::controls::Modal;

const LINES: [(&str, &str); 9] = [
    ("have: Order, Card", "What is there from the start."),
    ("want: Dinner", "What must be there at the end."),
    ("target: 99.9%", "How often that must succeed."),
    ("Diner (95%): Order -> Meal (0.99)", "A service, its availability, inputs and outputs."),
    ("cause: Old town (0.995)", "Something that takes several services down at once."),
    ("Bike (90%, cost 12, on Old town): Meal -> Dinner", "A service with a cost and a cause."),
    ("Judge: 2 of A, B, C -> Verdict", "A quorum: it runs on any two of the three."),
    ("minimise: cost", "Seek the cheapest, not the fewest."),
    (
        "subtype: E-ticket is a Ticket  # a comment",
        "Also title:, notes: and unit:. Quote a name that has commas.",
    ),
];

const KEYS: [(&str, &str); 7] = [
    ("Ctrl+Z, Ctrl+Shift+Z", "Undo and redo."),
    ("← → on a slider", "A hundredth, or a step through the nines."),
    ("Arrows in a drawing", "Go from node to node. With Shift, pan."),
    ("Enter", "Open the sliders of a node."),
    ("D, F", "Take a node down. Focus on what leads to and from it."),
    ("+ − 0", "Zoom in, zoom out, fit."),
    ("Escape", "Close, or take back what is half typed."),
];

#[component]
pub fn HelpDialog() -> Html {
    let marks = [
        ("chosen", "Chosen", "On the likeliest single plan."),
        ("backup", "Backup", "Chosen, to take over when others fail."),
        ("unused", "Unused", "The target is met without it."),
    ];
    html! {
        <Modal title="Help">
            <p tabindex="-1" autofocus=true class="lead">
                { "Each service turns inputs into outputs, but may be down. Composure finds the fewest, or the \
                   cheapest, that together turn what you have into what you want as often as the target asks. " }
                // An offline copy is one file, with no lesson beside it.
                if address::bundled().is_none() { <a href="lesson/index.html" target="_blank">{ "Take the lesson." }</a> }
            </p>
            <h3>{ "The marks" }</h3>
            <dl class="terms">
                for (class, term, meaning) in marks {
                    <dt {class}><i class="dot" />{ term }</dt><dd>{ meaning }</dd>
                }
                <dt><i class="box" />{ "Parameter" }</dt><dd>{ "An input or an output. Services are pills." }</dd>
                <dt>{ "0.95" }</dt><dd>{ "How often a service is up, or an output comes. No number means always." }</dd>
                <dt>{ "Dotted" }</dt><dd>{ "It cannot run, or is not needed." }</dd>
                <dt>{ "A lettered chip" }</dt><dd>{ "A shared cause: all that bear it go down together." }</dd>
                <dt>{ "2 of 3" }</dt><dd>{ "A quorum: it runs on that many of its inputs." }</dd>
            </dl>
            <p class="hint">{ "Drag a slider, or a service in the drawing, and the answer follows. Click a service to take it down and see what takes over." }</p>
            <h3>{ "The notation, under Text" }</h3>
            <dl class="terms notation">
                for (line, meaning) in LINES { <dt class="code" translate="no">{ line }</dt><dd>{ meaning }</dd> }
            </dl>
            <h3>{ "The keys" }</h3>
            <dl class="terms">for (keys, meaning) in KEYS { <dt>{ keys }</dt><dd>{ meaning }</dd> }</dl>
        </Modal>
    }
}
