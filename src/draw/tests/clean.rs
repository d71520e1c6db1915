//! What must be true of the geometry of every scene.

use crate::draw::*;

/// Left, top, right and bottom.
type Area = [f32; 4];

fn around(at: Point, [width, height]: [f32; 2]) -> Area {
    [at.x - width / 2.0, at.y - height / 2.0, at.x + width / 2.0, at.y + height / 2.0]
}

fn area(Frame { x, y, width, height, .. }: Frame) -> Area {
    [x, y, x + width, y + height]
}

fn overlap(a: Area, b: Area) -> bool {
    a[0].max(b[0]) + 0.1 < a[2].min(b[2]) && a[1].max(b[1]) + 0.1 < a[3].min(b[3])
}

fn holds(outer: Area, inner: Area) -> bool {
    (0..2).all(|i| outer[i] <= inner[i] + 0.1 && inner[i + 2] <= outer[i + 2] + 0.1)
}

fn assert_apart(areas: &[Area], case: &str) {
    for (place, &area) in areas.iter().enumerate() {
        assert!(
            !areas[..place].iter().any(|&other| overlap(area, other)),
            "{case}: overlap at {area:?}"
        );
    }
}

fn points_on(link: &Link) -> impl Iterator<Item = Point> {
    link.curve.windows(4).step_by(3).flat_map(|piece| {
        (0..=24u8).map(|step| {
            let (t, u) = (f32::from(step) / 24.0, 1.0 - f32::from(step) / 24.0);
            let weights = [u * u * u, 3.0 * u * u * t, 3.0 * u * t * t, t * t * t];
            let mix =
                |axis: fn(&Point) -> f32| piece.iter().zip(weights).map(|(p, w)| axis(p) * w).sum();
            Point { x: mix(|p| p.x), y: mix(|p| p.y) }
        })
    })
}

/// No overlapping nodes or texts, no link through a node, and nothing clipped.
pub fn assert_clean(scene: &Scene, case: &str) {
    let page = [0.0, 0.0, scene.width, scene.height];
    let (room, figure) = (scene.room, |at, width| around(at, [width, NUMBER_HEIGHT]));
    let mut solid = Vec::new();
    for node in
        scene.nodes.iter().filter(|node| node.kind != NodeKind::Stack && node.frame.width > 0.0)
    {
        let frame = area(node.frame);
        let mut texts: Vec<Area> = node.number.iter().map(|&at| figure(at, room.number)).collect();
        texts.extend(node.cost.map(|at| figure(at, room.cost)));
        texts.extend(node.badges.iter().map(|badge| area(badge.frame)));
        texts.extend(node.labels.iter().map(|l| around(l.at, [text::width(&l.text), NAME_SIZE])));
        assert!(texts.iter().all(|&text| holds(frame, text)), "{case}: text leaves {}", node.title);
        assert_apart(&texts, case);
        solid.push(frame);
    }
    for point in scene.links.iter().flat_map(points_on) {
        let dot = around(point, [0.4, 0.4]);
        let is_inside = |&[left, top, right, bottom]: &Area| {
            overlap([left + 0.5, top + 0.5, right - 0.5, bottom - 0.5], dot)
        };
        assert!(holds(page, dot), "{case}: a link is clipped at {point:?}");
        assert!(!solid.iter().any(is_inside), "{case}: a link runs through a node at {point:?}");
    }
    solid
        .extend(scene.links.iter().filter_map(|link| Some(figure(link.number?, room.link_number))));
    assert!(solid.iter().all(|&area| holds(page, area)), "{case}: clipped");
    assert_apart(&solid, case);
}

/// No two signposts touch.
pub fn assert_posts_apart(frames: impl Iterator<Item = Frame>, case: &str) {
    assert_apart(&frames.map(area).collect::<Vec<_>>(), case);
}
