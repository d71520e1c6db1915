//! Counts link crossings beside Graphviz `dot`, which must be on the path, and times the layout.
//!
//!     cargo bench --bench crossings [-- SET...]
//!
//! Each `SET` is one more model: a file, a folder, or several files joined by commas. Both
//! programs order the same layered graph, dummy nodes included, and one routine counts.

use std::error::Error;
use std::fmt::Write as _;
use std::io::Write as _;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Stdio};
use std::time::{Duration, Instant};

use composure::internals::{Layered, Network, Request, examples, ordered_graph, scene};
use composure::{Diagram, Model, Options, Probability, Source, read};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<ExitCode> {
    let mut models: Vec<(String, Model)> =
        examples::ALL.iter().map(|e| (e.id.into(), e.model())).collect();
    for seed in 1..=3 {
        models.push((format!("travel(120, {seed})"), examples::travel(120, seed)));
    }
    for set in std::env::args().skip(1).filter(|argument| !argument.starts_with("--")) {
        models.push((set.clone(), load(&set)?));
    }

    println!("| Model | Drawing | Services | Edges | Crossings | `dot` | Layout (ms) |");
    println!("|---|---|--:|--:|--:|--:|--:|");
    let (mut totals, mut worse) = ([0, 0], 0);
    for (name, model) in &models {
        let network = Network::new(model)?;
        let answer = composure::solve(model, &Options::default(), Duration::from_secs(1));
        let opening = Request::for_answer(Diagram::Dependency, model, &answer);
        let shown = network.services.iter().map(|service| service.index).collect();
        let mut drawings = vec![
            ("opening", opening.clone()),
            ("hyper", Request::for_answer(Diagram::Hyper, model, &answer)),
        ];
        if network.services.len() <= 100 && scene(model, &network, &opening).partial {
            drawings.push(("whole", Request { shown, ..opening }));
        }
        for (drawing, request) in drawings {
            let time = || {
                let start = Instant::now();
                std::hint::black_box(scene(model, &network, &request));
                start.elapsed()
            };
            let milliseconds = time().min(time()).min(time()).as_secs_f64() * 1e3;
            let scene = scene(model, &network, &request);
            let graph = ordered_graph(&scene);
            let [ours, theirs] = [graph.crossings(), ordered_by_dot(&graph)?.crossings()];
            let (services, edges) = (scene.services.len(), graph.edges.len());
            println!(
                "| {name} | {drawing} | {services} | {edges} | {ours} | {theirs} | {milliseconds:.1} |"
            );
            totals = [totals[0] + ours, totals[1] + theirs];
            worse += usize::from(ours * 5 > theirs * 6);
        }
    }
    println!(
        "\n{} crossings against {}; {worse} drawings have over 20% more than dot's.",
        totals[0], totals[1]
    );
    Ok(if worse == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn load(set: &str) -> Result<Model> {
    let mut paths: Vec<PathBuf> = Vec::new();
    for path in set.split(',').map(Path::new) {
        match path.read_dir() {
            Ok(entries) => paths.extend(entries.flatten().map(|entry| entry.path())),
            Err(_) => paths.push(path.into()),
        }
    }
    let source = |path: &PathBuf| Ok(Source::new(path.display().to_string(), std::fs::read(path)?));
    let loaded = read(&paths.iter().map(source).collect::<Result<Vec<_>>>()?)?;
    let mut model = loaded.model;
    model.alpha = Probability::clamped(0.9);
    Ok(model)
}

/// The same graph in the order that `dot` gives it.
fn ordered_by_dot(graph: &Layered) -> Result<Layered> {
    // `nslimit` shortens only the search for coordinates, which comes after the ordering.
    let mut text = String::from("digraph { nslimit=1; splines=false; node [shape=point];\n");
    for column in &graph.columns {
        // By number, so that dot does not start from our order.
        let mut column = column.clone();
        column.sort_unstable();
        let names: Vec<String> = column.iter().map(u32::to_string).collect();
        writeln!(text, "{{ rank=same; {} }}", names.join("; "))?;
    }
    for (from, to) in &graph.edges {
        writeln!(text, "{from} -> {to}")?;
    }
    let mut dot = Command::new("dot")
        .arg("-Tplain")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .map_err(|error| format!("cannot run Graphviz's dot: {error}"))?;
    dot.stdin.take().ok_or("dot takes no input")?.write_all((text + "}").as_bytes())?;
    let output = String::from_utf8(dot.wait_with_output()?.stdout)?;

    let mut places = vec![[f64::NAN; 2]; graph.columns.iter().map(Vec::len).sum()];
    for line in output.lines() {
        if let ["node", vertex, x, y, ..] = line.split(' ').collect::<Vec<_>>()[..] {
            places[vertex.parse::<usize>()?] = [x.parse()?, y.parse()?];
        }
    }
    let rank = |vertex: u32| places[vertex as usize][1];
    let mut ordered = graph.clone();
    for column in &mut ordered.columns {
        if column.iter().any(|&vertex| rank(vertex) != rank(column[0])) {
            return Err("dot did not keep the layers".into());
        }
        column.sort_by(|&a, &b| places[a as usize][0].total_cmp(&places[b as usize][0]));
    }
    Ok(ordered)
}
