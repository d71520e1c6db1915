//! What is wrong in the text: marks behind the field, and the causes in words.

use yew::prelude::*;

use crate::formats::LineFault;
use crate::web::page::state::words::sentence;
use crate::words::count;

/// Bad lines that are marked.
const MARKED: usize = 200;
/// Bad lines whose causes are listed.
const LISTED: usize = 3;

/// An unseen copy of the text, which gives the field its height and bears the marks. The cause
/// stands under the line that the `caret` is on.
pub fn marks(text: &str, faults: &[LineFault], caret: Option<usize>) -> Html {
    let lines: Vec<_> = text.split('\n').collect();
    // A last line that is empty has no height unless something follows it.
    let plain = |lines: &[&str]| {
        (!lines.is_empty()).then(|| html! { <div>{ lines.join("\n") + "\n" }</div> })
    };
    let (mut blocks, mut next) = (Vec::new(), 0);
    for fault in faults.iter().take(MARKED) {
        let line = lines[fault.line - 1];
        blocks.extend(plain(&lines[next..fault.line - 1]));
        let (before, rest) = line.split_at_checked(fault.span.start).unwrap_or(("", line));
        let (bad, after) = rest.split_at_checked(fault.span.len()).unwrap_or((rest, ""));
        blocks.push(html! {
            <div class="bad" data-line={fault.line.to_string()}>
                { before }<u>{ bad }</u>{ after }
                if caret == Some(fault.line) { <p class="callout" translate="yes">{ sentence(&fault.cause) }</p> }
            </div>
        });
        next = fault.line;
    }
    blocks.extend(plain(&lines[next..]));
    html! { <div class="marks" aria-hidden="true" translate="no" dir="ltr">{ for blocks }</div> }
}

/// The first few causes, each a way to its line. That of the `caret`'s line is only spoken.
pub fn fault_list(faults: &[LineFault], caret: Option<usize>, go_to: &Callback<usize>) -> Html {
    let item = |&LineFault { line, ref cause, .. }: &LineFault| {
        let text = format!("Line {line}: {cause}.");
        if caret == Some(line) {
            return html! { <p class="unseen">{ text }</p> };
        }
        html! { <button type="button" onclick={go_to.reform(move |_| line)}>{ text }</button> }
    };
    html! {
        <div class="faults" id="text-faults">
            <>{ for faults.iter().take(LISTED).map(item) }</>
            if faults.len() > LISTED {
                <p>{ format!("In all, {} are left out.", count(faults.len(), "line")) }</p>
            }
        </div>
    }
}
