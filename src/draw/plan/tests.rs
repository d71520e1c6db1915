use super::structure::{Block, steps};
use crate::model::{Model, Probability};
use crate::network::{Layers, Network};
use crate::testing::{brute_probability, model, random_system};

/// The steps of all of a model's services, if those can succeed.
fn structure(model: &Model) -> Option<Vec<Block>> {
    let network = Network::new(model).unwrap();
    let layers = Layers::new(&network, &network.service_ids().collect::<Vec<_>>());
    layers.reach_the_end().then(|| steps(&layers, &[]).unwrap())
}

fn written(model: &Model) -> String {
    fn write(model: &Model, block: &Block) -> String {
        let name = |service: usize| model.services[service].name.clone();
        let each = |blocks: &[Block]| blocks.iter().map(|b| write(model, b)).collect::<Vec<_>>();
        let names = || block.services().into_iter().map(name).collect::<Vec<_>>();
        match block {
            Block::Services(_) => names().join("/"),
            Block::Interwoven(_) => format!("{{{}}}", names().join(" ")),
            Block::Output(outputs) => format!("{}'s", name(outputs[0].service)),
            Block::Series(blocks) => each(blocks).join(" "),
            Block::Parallel(1, blocks) => format!("({})", each(blocks).join(" | ")),
            Block::Parallel(count, blocks) => format!("{count} of ({})", each(blocks).join(" | ")),
        }
    }
    write(model, &Block::Series(structure(model).unwrap()))
}

/// Whether a block works when only the services in `up` are. `None` if that cannot be told.
fn works(block: &Block, up: u64) -> Option<bool> {
    let working = |blocks: &[Block]| -> Option<usize> {
        blocks.iter().map(|block| works(block, up).map(usize::from)).sum()
    };
    Some(match block {
        Block::Services(services) => services.iter().any(|service| up >> service & 1 == 1),
        Block::Output(outputs) => outputs.iter().any(|output| up >> output.service & 1 == 1),
        Block::Series(blocks) => working(blocks)? == blocks.len(),
        Block::Parallel(at_least, blocks) => working(blocks)? >= *at_least,
        Block::Interwoven(_) => return None,
    })
}

#[test]
fn a_diagram_works_exactly_when_its_services_do() {
    let (mut told, mut forks) = (0, 0);
    for seed in 0..700 {
        let mut model = random_system(seed, 4 + seed as u32 % 5, seed % 3 > 0);
        model.causes.clear();
        for service in &mut model.services {
            (service.availability, service.causes) = (Probability::ONE, Vec::new());
            service.outputs.iter_mut().for_each(|output| output.probability = Probability::ONE);
        }
        let Some(steps) = structure(&model) else { continue };
        forks += steps.iter().filter(|step| matches!(step, Block::Parallel(..))).count();
        let diagram = Block::Series(steps);
        for up in 0..1 << model.services.len() {
            if let Some(works) = works(&diagram, up) {
                assert_eq!(works, brute_probability(&model, up) == 1.0, "seed {seed}, {up:b}");
                told += usize::from(up == 0);
            }
        }
    }
    assert!(told > 300 && forks > 100, "{told} diagrams, {forks} forks");
}

#[test]
fn what_all_branches_need_is_drawn_once() {
    let dinner = crate::examples::find("dinner").unwrap().model();
    assert_eq!(written(&dinner), "Maps Bank/Wallet (Pizzeria/Noodle bar Bike/Taxi | Food app)");
}

#[test]
fn a_quorum_is_a_fork_that_needs_several_branches() {
    let services = ["Bus: q -> p", "A: p -> a", "B: p -> b", "C: p -> c", "Vote: a b c -> w"];
    let mut model = model(&services, "q -> w");
    model.services[4].at_least = Some(2);
    assert_eq!(written(&model), "Bus 2 of (A | B | C) Vote");
}

#[test]
fn a_service_that_backs_up_one_output_stands_beside_that_output() {
    let model = model(&["A: q -> x@0.5 y", "B: q -> x"], "q -> x y");
    assert_eq!(written(&model), "A (A's | B)");
}

#[test]
fn forks_with_a_branch_in_common_are_one_fork() {
    let model = model(&["A: q -> x", "B: q -> y", "Both: q -> x y"], "q -> x y");
    assert_eq!(written(&model), "(A B | Both)");
}

#[test]
fn outputs_that_nothing_depends_on_do_not_tell_services_apart() {
    let services = ["A: q -> x y", "A2: q -> x y", "B: x y -> w y", "B2: x -> w"];
    assert_eq!(written(&model(&services, "q -> w")), "A/A2 B/B2");
}

#[test]
fn a_grid_is_not_drawn_many_times_over() {
    let mut services = Vec::new();
    for (row, column) in (0..5).flat_map(|row| (0..5).map(move |column| (row, column))) {
        services.push(format!("R{row}{column}: p{row}{column} -> p{row}{}", column + 1));
        services.push(format!("D{row}{column}: p{row}{column} -> p{}{column}", row + 1));
    }
    services.push("Last: p44 -> w".into());
    let model = model(&services.iter().map(String::as_str).collect::<Vec<_>>(), "p00 -> w");
    let steps = structure(&model).unwrap();
    assert!(
        matches!(&steps[..], [Block::Interwoven(grid), Block::Services(_)] if grid.len() == 40)
    );
}
