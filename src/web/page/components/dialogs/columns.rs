//! Saying what each column of a table holds, with a preview of the result.

use std::rc::Rc;

use web_sys::HtmlSelectElement;
use yew::prelude::*;

use crate::formats::{Column, ColumnChoice, ReadOptions, TablePreview};
use crate::web::page::components::controls::{Modal, field};
use crate::web::page::engine::jobs::{Trial, TryTable};
use crate::web::page::hooks::use_job;
use crate::web::page::opening::{LastTable, last_table, open_sources};
use crate::words::{count, list};

#[component]
pub fn ColumnsDialog() -> Html {
    let last = use_memo((), |()| last_table());
    let options = use_state(|| {
        let start = |last: &Rc<LastTable>| settled(&last.options, &last.preview);
        Option::as_ref(&last).map(start).unwrap_or_default()
    });
    let job = Option::as_ref(&last)
        .map(|last| TryTable { sources: last.sources.clone(), options: (*options).clone() });
    let trial = use_job(job);
    let error = use_state(String::new);
    let Some(last) = Option::clone(&last) else {
        return Html::default();
    };
    let table =
        trial.output.as_ref().and_then(|trial| trial.table.as_ref()).unwrap_or(&last.preview);
    let open = {
        let (last, options, error) = (last.clone(), options.clone(), error.setter());
        Callback::from(move |()| {
            let error = error.clone();
            open_sources(last.sources.clone(), (*options).clone(), move |_| {
                error.set("The table cannot be opened yet; see why above.".into());
            });
        })
    };
    let choose = {
        let (options, error) = (options.setter(), error.setter());
        Callback::from(move |chosen| {
            options.set(chosen);
            error.set(String::new());
        })
    };
    html! {
        <Modal title="What is in each column?" submit={("Open", open)} error={String::clone(&error)}>
            <div class="columns" aria-busy={(!trial.is_current).then_some("true")}>
                <div class="source">
                    <p>{ "A service needs a name, its inputs and its outputs." }<small>{ &table.file }</small></p>
                    { sheet_choice(table, &options, &choose) }
                    { header_choice(table, &options, &choose) }
                </div>
                { grid(table, &options, &choose) }
                <section class="result" aria-label="Result" aria-live="polite">
                    { trial.output.as_deref().map(result) }
                </section>
            </div>
        </Modal>
    }
}

fn choice(column: usize, meaning: Column) -> ColumnChoice {
    ColumnChoice::new(format!("#{}", column + 1), meaning)
}

/// What the user chose for a column, if anything.
fn chosen(options: &ReadOptions, column: usize) -> Option<Column> {
    let header = choice(column, Column::Ignore).header;
    options.columns.iter().find(|choice| choice.header == header).map(|choice| choice.meaning)
}

/// Options that agree with what is shown: a column that reads "Ignore" raises no more doubt.
fn settled(options: &ReadOptions, table: &TablePreview) -> ReadOptions {
    let mut settled = options.clone();
    settled.file = Some(table.file.clone());
    for (column, (_, meaning)) in table.columns.iter().enumerate() {
        if *meaning == Column::Ignore && chosen(options, column).is_none() {
            settled.columns.push(choice(column, Column::Ignore));
        }
    }
    settled
}

#[derive(PartialEq, Properties)]
struct SelectProps {
    #[prop_or_default]
    label: Option<String>,
    items: Vec<String>,
    selected: Option<usize>,
    onpick: Callback<usize>,
}

#[component]
fn Select(props: &SelectProps) -> Html {
    let node = use_node_ref();
    // Once the user has picked, the browser no longer follows an option's attribute.
    use_effect_with((node.clone(), props.selected), |(node, selected)| {
        if let Some(select) = node.cast::<HtmlSelectElement>() {
            select
                .set_selected_index(selected.and_then(|index| index.try_into().ok()).unwrap_or(-1));
        }
    });
    let onchange = props.onpick.reform(|event: Event| {
        event.target_unchecked_into::<HtmlSelectElement>().selected_index().max(0) as usize
    });
    html! {
        <select ref={node} aria-label={props.label.clone()} {onchange}>
            for item in &props.items { <option>{ item }</option> }
        </select>
    }
}

fn sheet_choice(
    table: &TablePreview,
    options: &ReadOptions,
    choose: &Callback<ReadOptions>,
) -> Option<Html> {
    let (sheets, file) = (table.sheets.clone(), options.file.clone());
    let onpick = choose.reform(move |index: usize| ReadOptions {
        file: file.clone(),
        sheet: sheets.get(index).cloned(),
        ..ReadOptions::default()
    });
    let shown = options.sheet.as_ref().unwrap_or(&table.sheet);
    let selected = table.sheets.iter().position(|sheet| sheet == shown);
    let select = html! { <Select items={table.sheets.clone()} {selected} {onpick} /> };
    (table.sheets.len() > 1).then(|| field("Sheet", select))
}

fn header_choice(
    table: &TablePreview,
    options: &ReadOptions,
    choose: &Callback<ReadOptions>,
) -> Html {
    let numbers: Vec<_> =
        [0].into_iter().chain(table.rows.iter().map(|&(number, _)| number)).collect();
    let shown = options.header_row.unwrap_or(table.header_row);
    let selected = numbers.iter().position(|&number| number == shown);
    let name =
        |&number: &usize| if number == 0 { "None".to_owned() } else { format!("Row {number}") };
    let items: Vec<_> = numbers.iter().map(name).collect();
    let mut options = options.clone();
    options.columns.retain(|choice| choice.meaning != Column::Ignore);
    let onpick = choose.reform(move |index: usize| ReadOptions {
        header_row: numbers.get(index).copied(),
        ..options.clone()
    });
    field("Header", html! { <Select {items} {selected} {onpick} /> })
}

fn grid(table: &TablePreview, options: &ReadOptions, choose: &Callback<ReadOptions>) -> Html {
    let meaning = |column: usize| chosen(options, column).unwrap_or(table.columns[column].1);
    let class = |column| (meaning(column) == Column::Ignore).then_some("ignored");
    let head = |(column, (header, _)): (usize, &(String, Column))| {
        let others = settled(options, table);
        let onpick = choose.reform(move |index: usize| {
            let (mut options, new) = (others.clone(), choice(column, Column::ALL[index]));
            options.columns.retain(|old| old.header != new.header);
            options.columns.push(new);
            options
        });
        let items: Vec<_> = Column::ALL.iter().map(|each| each.title().to_owned()).collect();
        let selected = Column::ALL.iter().position(|&each| each == meaning(column));
        let label =
            format!("Column {}{}{header}", column + 1, if header.is_empty() { "" } else { ", " });
        html! { <th scope="col" class={class(column)}><Select {label} {items} {selected} {onpick} /></th> }
    };
    html! {
        <div class="cells" translate="no">
            <table>
                <thead><tr><td />{ for table.columns.iter().enumerate().map(head) }</tr></thead>
                <tbody>
                    for (number, cells) in &table.rows {
                        <tr class={classes!((*number == table.header_row).then_some("header"), (*number < table.header_row).then_some("ignored"))}>
                            <th scope="row">{ number }</th>
                            for (column, cell) in cells.iter().enumerate() {
                                <td class={class(column)}>{ cell }</td>
                            }
                        </tr>
                    }
                </tbody>
            </table>
        </div>
    }
}

fn result(trial: &Trial) -> Html {
    let unclear = trial.table.as_ref().filter(|table| table.is_unclear);
    let lacks =
        |column: &Column| unclear.is_some_and(|t| t.columns.iter().all(|(_, m)| m != column));
    let needed = [Column::Service, Column::Inputs, Column::Outputs];
    let lacking: Vec<_> = needed.into_iter().filter(lacks).map(Column::title).collect();
    match &trial.result {
        Err(_) if !lacking.is_empty() => {
            html! { <p>{ format!("Choose a column for {}.", list(&lacking, 3)) }</p> }
        }
        Err(cause) => html! { <p class="fault">{ cause }</p> },
        Ok(sample) => html! {
            <>
                <p class="size">{ count(sample.services, "service") }</p>
                for statement in &sample.statements { <p class="code" translate="no">{ statement }</p> }
                for notice in &sample.notices { <p class="hint">{ notice }</p> }
            </>
        },
    }
}
