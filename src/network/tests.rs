use super::*;
use crate::model::{Model, Probability, Query, Service};
use crate::testing::{brute_probability, model, random_model, random_system};

fn all(network: &Network) -> Layers<'_> {
    Layers::new(network, &network.service_ids().collect::<Vec<_>>())
}

fn whole<'a>(layers: &'a Layers<'a>) -> Hyper<'a> {
    let mut hyper = Hyper::new(layers);
    let mut node = 0;
    while hyper.nodes.get(node).is_some_and(|node| node.layer > 0) {
        for way in hyper.nodes[node].ways(layers) {
            hyper.add(node, way);
        }
        node += 1;
    }
    hyper
}

#[test]
fn pruning_goes_forward_and_then_backward() {
    let services = [
        "A: q -> x junk",
        "B: x -> w",
        "Idle: x -> junk",
        "Stuck: never -> w",
        "Egg: hen -> egg w",
        "Hen: egg -> hen",
        "Again: x -> q",
    ];
    let model = model(&services, "q -> w absent");
    let pruning = Pruning::new(&model);
    let [yes, idle, stuck] = [Relevance::Relevant, Relevance::Unneeded, Relevance::Unreachable];
    assert_eq!(pruning.relevance, [yes, yes, idle, stuck, stuck, stuck, idle]);
    assert_eq!(pruning.round[..4], [Some(0), Some(1), Some(1), None]);
    let network = Network::new(&model).unwrap();
    assert_eq!(network.services[0].outputs.len(), 1);
    assert_eq!((network.find(1), network.find(2)), (Some(ServiceId(1)), None));
    let missing = network.parameters.iter().filter(|node| node.missing);
    assert_eq!(missing.map(|node| &node.name).collect::<Vec<_>>(), ["absent"]);
    assert!(!all(&network).reach_the_end());
}

#[test]
fn pruning_never_changes_the_probability() {
    for seed in 0..500 {
        let model = random_model(seed, 8, true);
        let network = Network::new(&model).unwrap();
        let relevant = network.services.iter().map(|node| 1u64 << node.index).sum();
        let lost = brute_probability(&model, 255) - brute_probability(&model, relevant);
        assert!(lost.abs() < 1e-12, "seed {seed}");
    }
}

#[test]
fn an_output_gives_its_supertypes_even_round_a_loop() {
    let mut model = model(&["A: q -> a", "B: q -> top"], "q -> b c");
    for (subtype, supertypes) in [("a", vec!["b"]), ("b", vec!["c"]), ("c", vec!["b", "top"])] {
        model.is_a.insert(subtype.into(), supertypes.into_iter().map(Into::into).collect());
    }
    let network = Network::new(&model).unwrap();
    assert_eq!(network.services.len(), 1);
    assert_eq!(network.services[0].outputs[0].gives, network.wanted);
}

#[test]
fn a_ring_of_50_000_services_needs_no_deep_stack() {
    let step = |n: u32| {
        let service = Service::new(format!("S{n}"), Probability::ONE).with_input(format!("p{n}"));
        service
            .with_output(format!("p{}", n + 1), Probability::ONE)
            .with_output("p1", Probability::ONE)
    };
    let mut services: Vec<Service> = (0..50_000).rev().map(step).collect();
    services[49_999].outputs.pop();
    let model = Model::new(services, Query::new(["p0"], ["p50000"]));
    let check = move || {
        let network = Network::new(&model).unwrap();
        let layers = all(&network);
        assert_eq!((layers.end, layers.feedback.len()), (100_002, 49_999));
        assert_eq!(whole(&layers).paths().map(|path| path.len()).collect::<Vec<_>>(), [100_002]);
    };
    let small_stack = std::thread::Builder::new().stack_size(128 << 10);
    small_stack.spawn(check).unwrap().join().unwrap();
}

/// A service that produces each of `depth` types, each a subtype of the next.
fn taxonomy(depth: u32, wanted: impl Iterator<Item = u32>) -> Model {
    let name = |n: u32| format!("t{n}");
    let service =
        |n| Service::new(format!("S{n}"), Probability::ONE).with_output(name(n), Probability::ONE);
    let mut model =
        Model::new((0..depth).map(service).collect(), Query::new(["q"], wanted.map(name)));
    model.is_a = (0..depth).map(|n| (name(n), vec![name(n + 1)])).collect();
    model
}

#[test]
fn a_deep_taxonomy_is_walked_once() {
    let network = Network::new(&taxonomy(50_000, std::iter::once(50_000))).unwrap();
    assert_eq!((network.services.len(), network.parameters.len()), (50_000, 1));
    assert!(network.services.iter().all(|node| node.outputs[0].gives == network.wanted));
}

#[test]
fn a_taxonomy_that_squares_the_links_is_refused() {
    assert_eq!(Network::new(&taxonomy(4_100, 0..4_100)), Err(TooManyLinks));
}

#[test]
fn layers_follow_eq_12_and_only_cycles_lose_links() {
    let mut set_aside = 0;
    for seed in 0..600 {
        let cyclic = seed % 2 == 0;
        let network = Network::new(&random_model(seed, 12, cyclic)).unwrap();
        let layers = all(&network);
        assert_eq!(layers.services.len(), network.services.len());
        for &service in &layers.services {
            let last = network[service].inputs.iter().map(|&p| layers.of_parameter(p)).max();
            assert_eq!(layers.of_service(service), last.unwrap_or(1) + 1);
        }
        for &parameter in layers.parameters.iter().filter(|&&p| !network[p].missing) {
            let last =
                layers.supplies(parameter).iter().map(|s| layers.of_service(s.service)).max();
            assert_eq!(last.is_none(), network[parameter].provided);
            assert_eq!(layers.of_parameter(parameter), last.unwrap_or(0) + 1);
        }
        for link in &layers.feedback {
            assert!(
                cyclic && layers.of_parameter(link.parameter) < layers.of_service(link.service),
                "seed {seed}"
            );
        }
        set_aside += layers.feedback.len();
    }
    assert!(set_aside > 100);
}

#[test]
fn a_long_link_has_a_dummy_in_each_layer_it_crosses() {
    let network = Network::new(&model(&["A: q -> x w", "B: x q -> w"], "q -> w x")).unwrap();
    // Two each on q to B, A to w, and x to the end.
    assert_eq!(all(&network).dummies().0, 6);
}

#[test]
fn examples_2_and_3_of_the_paper() {
    let services = ["v6: u8 -> u12", "v7: u9 -> u13", "v8: u10 -> u12", "v9: u11 -> u13"];
    let model = model(&services, "u8 u9 u10 u11 -> u12 u13");
    let network = Network::new(&model).unwrap();
    let layers = all(&network);
    let hyper = whole(&layers);
    let before = |node: usize| hyper.edges_into(node).iter().map(|&edge| hyper.edges[edge].from);
    let names = |node: usize| -> Vec<&str> {
        let services =
            hyper.nodes[node].services().map(|s| &*model.services[network[s].index].name);
        services.chain(hyper.nodes[node].parameters(&layers).map(|p| &*network[p].name)).collect()
    };
    assert_eq!(names(1), ["u12", "u13"]);
    let four = [["v6", "v7"], ["v6", "v9"], ["v7", "v8"], ["v8", "v9"]];
    assert_eq!(before(1).map(names).collect::<Vec<_>>(), four);
    assert_eq!(before(2).map(names).collect::<Vec<_>>(), [["u8", "u9"]]);
    assert_eq!(hyper.path_count(), 4.0);
}

#[test]
fn each_path_is_a_different_plan_that_works() {
    for seed in 0..300 {
        let mut model = random_model(seed, 8, true);
        for service in &mut model.services {
            service.availability = Probability::ONE;
            service.outputs.iter_mut().for_each(|output| output.probability = Probability::ONE);
        }
        let network = Network::new(&model).unwrap();
        let layers = all(&network);
        let hyper = whole(&layers);
        let plans: Vec<Subnetwork> = hyper.paths().map(|path| hyper.subnetwork(&path)).collect();
        assert_eq!(plans.is_empty(), !layers.reach_the_end());
        assert_eq!(plans.len().max(1) as f64, hyper.path_count());
        for (number, plan) in plans.iter().enumerate() {
            assert_eq!(
                brute_probability(&model, plan.services.iter().map(|s| 1u64 << s).sum()),
                1.0
            );
            assert!(plans[..number].iter().all(|other| other.links != plan.links));
            let gives = |name| plan.links.iter().filter(|(_, given)| given == name).count();
            assert!(plan.parameters.iter().all(|name| gives(name) <= 1));
        }
    }
}

#[test]
fn a_quorum_has_a_way_in_for_each_way_to_meet_it() {
    let services = ["A: q -> a", "B: q -> b", "C: q -> c", "D: q -> d", "Vote: a b c d never -> w"];
    let mut model = model(&services, "q -> w");
    for (at_least, ways) in [(1, 4), (2, 6), (3, 4), (4, 1)] {
        model.services[4].at_least = Some(at_least);
        let network = Network::new(&model).unwrap();
        let layers = all(&network);
        let hyper = whole(&layers);
        let mut plans: Vec<_> =
            hyper.paths().map(|path| hyper.subnetwork(&path).services).collect();
        assert!(plans.iter().all(|plan| plan.len() == at_least + 1));
        plans.sort();
        plans.dedup();
        assert_eq!((plans.len(), hyper.ways_into(2)), (ways, ways as f64));
    }
}

#[test]
fn with_quorums_every_link_kept_points_forward_and_every_path_works() {
    let mut late = 0;
    for seed in 0..600 {
        let mut model = random_system(seed, 8, true);
        model.causes.clear();
        for service in &mut model.services {
            (service.availability, service.causes) = (Probability::ONE, Vec::new());
            service.outputs.iter_mut().for_each(|output| output.probability = Probability::ONE);
        }
        let network = Network::new(&model).unwrap();
        let layers = all(&network);
        assert_eq!(layers.services.len(), network.services.len());
        assert_eq!(layers.reach_the_end(), brute_probability(&model, 255) == 1.0, "seed {seed}");
        late += layers.late_inputs.len();

        let hyper = whole(&layers);
        for (place, node) in hyper.nodes.iter().enumerate().filter(|(_, node)| node.layer > 0) {
            assert_eq!(hyper.edges_into(place).len() as f64, hyper.ways_into(place), "{node:?}");
        }
        assert_eq!(hyper.paths().next().is_some(), layers.reach_the_end(), "seed {seed}");
        for path in hyper.paths().take(200) {
            let set = hyper.subnetwork(&path).services.iter().map(|s| 1u64 << s).sum();
            assert_eq!(brute_probability(&model, set), 1.0, "seed {seed}");
        }

        let unpruned = Network::unpruned(&model, &Pruning::new(&model));
        let everything = Layers::of_everything(&unpruned);
        assert_eq!(everything.services.len(), model.services.len());
        for layers in [&layers, &everything] {
            for &service in &layers.services {
                let is_before = |input| layers.of_parameter(input) < layers.of_service(service);
                assert!(layers.inputs(service).all(is_before), "seed {seed}");
            }
        }
    }
    assert!(late > 10);
}
