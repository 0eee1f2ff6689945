//! What each construction adds to a scene: the lines that a textbook draws to show how a point was found.

use super::{Corner, ENDLESS, Fact, Ring, Scene, Tone};
use crate::geometry::problem::{Node, Place};
use crate::geometry::step::{
    AngleId, Centre, CircleId, CircleOp, Curve, Extent, Id, LineId, LineOp, NumberOp, Op, PointId, PointOp,
};

impl Scene {
    pub(super) fn step(&mut self, id: Id, node: &Node) {
        match (&node.op, &node.name) {
            (Op::Point(_), _) if self.only_directs(PointId(id)) || self.only_touches(PointId(id)) => {}
            (Op::Point(op), name) => {
                if name.is_some() || !matches!(op, PointOp::Coordinates(..)) {
                    self.dot(PointId(id), Tone::Given);
                }
                self.point_step(PointId(id), op);
            }
            (Op::Line(op), _) => self.line_step(LineId(id), op),
            (Op::Circle(op), _) => self.circle_step(CircleId(id), op),
            (Op::Number(_), name) => {
                self.measured(id, Tone::Given);
                if let (Some(ends), Some(name)) = (self.length_of(id), name) {
                    self.lengths.push((ends, name.clone()));
                }
            }
            (Op::Angle(_), Some(name)) => self.named_angle(AngleId(id), name.clone(), Tone::Given),
            (Op::Angle(_), None) => {}
        }
    }

    fn point_step(&mut self, point: PointId, op: &PointOp) {
        match *op {
            PointOp::Free | PointOp::Same(_) | PointOp::Coordinates(..) | PointOp::CenterOf(_) => {}
            PointOp::On(curve) => self.lies_on(point, curve),
            PointOp::OnEqualAngles([a, b, c]) => {
                let corners = [[b, a, point], [point, c, b]].map(|points| self.corner(points, Tone::Given));
                self.facts.push((Fact::Angles(corners.map(|corner| Corner { directed: true, ..corner })), Tone::Given));
            }
            PointOp::Midpoint(a, b) => self.halves([a, point, b], Tone::Given),
            PointOp::ReflectInPoint(p, center) => self.halves([p, center, point], Tone::Given),
            PointOp::Divide(a, b, _) => {
                let line = self.join(a, b);
                self.carry(line, &[point], Tone::Given);
            }
            PointOp::Foot(p, line) => self.foot(point, p, line),
            PointOp::Intersect { curves, .. } => curves.into_iter().for_each(|curve| self.lies_on(point, curve)),
            PointOp::Second(first) => {
                if let Op::Point(op) = self.problem.node(first).op.clone() {
                    self.point_step(point, &op);
                }
            }
            PointOp::ReflectInLine(p, line) => {
                let (foot, across) = (self.point(PointOp::Foot(p, line)), self.segment(p, point, Tone::Aid));
                self.right_angle(foot, [line, across], Tone::Aid);
                self.facts.push((Fact::Halves([[p, foot], [foot, point]]), Tone::Aid));
            }
            PointOp::Rotate(p, center, angle) => {
                let corner = self.corner([p, center, point], Tone::Given);
                self.facts.push((Fact::Halves([[center, p], [center, point]]), Tone::Given));
                if self.degrees_of(angle).is_some_and(|degrees| degrees.abs() == 60.0) {
                    self.segment(p, point, Tone::Given);
                }
                self.sized_angle(corner, angle, Tone::Given);
            }
            PointOp::Translate([p, a, b]) => {
                let lines = [[a, b], [p, point], [a, p], [b, point]].map(|[p, q]| self.segment(p, q, Tone::Given));
                self.facts.push((Fact::Parallel([lines[0], lines[1]]), Tone::Given));
            }
            PointOp::Invert(p, circle) => {
                let center = self.center(circle);
                let line = self.join(center, p);
                self.carry(line, &[point], Tone::Aid);
            }
            PointOp::Triangle(centre, vertices) => self.centre(point, centre, vertices),
        }
    }

    fn foot(&mut self, foot: PointId, from: PointId, line: LineId) {
        self.carry(line, &[foot], Tone::Given);
        let shown = !self.only_touches(from);
        if shown {
            let drop = self.segment(from, foot, Tone::Given);
            self.right_angle(foot, [line, drop], Tone::Given);
        }
        // The foot of an incentre or an excentre on a side is where its circle touches.
        if let Op::Point(PointOp::Triangle(Centre::Incenter | Centre::Excenter, vertices)) = self.problem.node(from).op
            && matches!(self.anchors(line)[..], [a, b] if vertices.contains(&a) && vertices.contains(&b))
        {
            let circle = self.problem.add(CircleOp::Through(from, foot), Place::default());
            self.rings.push(Ring { circle, tone: Tone::Aid, dashed: false, whole: shown });
        }
    }

    /// Whether the point is an unnamed excentre that only gives feet. It would push the triangle into a corner.
    fn only_touches(&self, point: PointId) -> bool {
        let node = self.problem.node(point);
        let mut users = self.users(point.0).map(|(_, user)| matches!(user.op, Op::Point(PointOp::Foot(..)))).peekable();
        let is_excentre = matches!(node.op, Op::Point(PointOp::Triangle(Centre::Excenter, _)));
        is_excentre && node.name.is_none() && users.peek().is_some() && users.all(|is_foot| is_foot)
    }

    fn halves(&mut self, [a, middle, b]: [PointId; 3], tone: Tone) {
        self.segment(a, b, tone);
        self.facts.push((Fact::Halves([[a, middle], [middle, b]]), tone));
    }

    fn centre(&mut self, point: PointId, centre: Centre, [a, b, c]: [PointId; 3]) {
        if centre == Centre::Circumcenter {
            let circle = self.problem.add(CircleOp::Through(point, a), Place::default());
            return self.ring(circle, Tone::Aid);
        }
        self.triangle([a, b, c], Tone::Given);
        // The lines to many centres would hide the figure.
        let lined = |op: &Op| matches!(op, Op::Point(PointOp::Triangle(centre, _)) if *centre != Centre::Circumcenter);
        if self.problem.nodes().filter(|(_, node)| lined(&node.op)).count() > 2 {
            return;
        }
        for [apex, p, q] in [[a, b, c], [b, c, a], [c, a, b]] {
            let (side, cevian) = (self.join(p, q), self.segment(apex, point, Tone::Aid));
            if centre == Centre::Orthocenter {
                let foot = self.point(PointOp::Foot(apex, side));
                self.right_angle(foot, [side, cevian], Tone::Aid);
            } else if centre == Centre::Centroid {
                let middle = self.point(PointOp::Midpoint(p, q));
                self.carry(cevian, &[middle], Tone::Aid);
            }
        }
    }

    pub(super) fn lies_on(&mut self, point: PointId, curve: Curve) {
        let circle = match curve {
            Curve::Line(line) => return self.carry(line, &[point], Tone::Given),
            Curve::Circle(circle) => circle,
        };
        match self.circle_op(circle) {
            CircleOp::OfAngle(a, b, angle) => {
                let corner = Corner { directed: true, ..self.corner([a, point, b], Tone::Given) };
                self.sized_angle(corner, angle, Tone::Given);
            }
            CircleOp::Apollonius(a, b, _) => drop(self.corner([a, point, b], Tone::Given)),
            _ => {
                if let Some(radius) = self.compass(circle) {
                    let center = self.center(circle);
                    self.equal_lengths([radius, [center, point]], Tone::Given);
                }
            }
        }
    }

    /// If a circle only carries one length over to one point, that length. The circle itself is then left out.
    fn compass(&self, circle: CircleId) -> Option<[PointId; 2]> {
        let mut users = self.users(circle.0);
        let ((user, node), None) = (users.next()?, users.next()) else { return None };
        let statements = self.problem.assumptions.iter().chain(&self.problem.goals);
        let stated = statements.flat_map(|statement| statement.predicate.operands()).any(|id| id == circle.0);
        let curves = match node.op {
            _ if stated || self.problem.node(circle).name.is_some() || self.problem.has_second(PointId(user)) => None,
            Op::Point(PointOp::On(curve)) => Some([curve; 2]),
            Op::Point(PointOp::Intersect { curves, .. }) => Some(curves),
            _ => None,
        }?;
        match self.circle_op(circle) {
            CircleOp::Radius(_, radius) => self.length_of(radius.0),
            CircleOp::Through(center, through) => {
                let swapped = CircleOp::Through(through, center);
                let equilateral = curves.iter().any(|&c| matches!(c, Curve::Circle(c) if self.circle_op(c) == swapped));
                (equilateral || self.has_triangle([center, through, PointId(user)])).then_some([center, through])
            }
            _ => None,
        }
    }

    fn line_step(&mut self, line: LineId, op: &LineOp) {
        self.carry(line, &[], Tone::Given);
        match *op {
            LineOp::Through(Extent::Line, a, b) if [a, b].iter().all(|&end| self.is_bare_position(end)) => {
                self.prolong(line)
            }
            LineOp::Through(_, _, end) if self.only_directs(end) => self.arrow(line, end),
            LineOp::RadicalAxis(..) => self.prolong(line),
            LineOp::Parallel(_, other) => {
                let lines = [line, self.canonical(other)];
                self.facts.push((Fact::Parallel(lines), Tone::Given));
            }
            LineOp::Perpendicular(p, other) => {
                let foot = if self.anchors(other).contains(&p) { p } else { self.point(PointOp::Foot(p, other)) };
                self.right_angle(foot, [other, line], Tone::Given);
            }
            LineOp::AtAngle(_, other, angle) => {
                let corner = self.crossing([other, line]);
                self.sized_angle(corner, angle, Tone::Given);
            }
            LineOp::PerpendicularBisector(a, b) => {
                let (middle, base) = (self.point(PointOp::Midpoint(a, b)), self.join(a, b));
                self.halves([a, middle, b], Tone::Given);
                self.right_angle(middle, [base, line], Tone::Given);
            }
            LineOp::Bisector(points) | LineOp::ExternalBisector(points) => {
                let Corner { vertex, arms, .. } = self.corner(points, Tone::Given);
                let halves = arms.map(|arm| Corner { vertex, arms: [arm, (line, None)], directed: true });
                self.facts.push((Fact::Angles(halves), Tone::Given));
            }
            LineOp::Trisector(points) => {
                let Corner { vertex, arms: [near, far], .. } = self.corner(points, Tone::Given);
                let [a, b, c] = points;
                let other = self.problem.add(LineOp::Trisector([c, b, a]), Place::default());
                let part = |arms| Corner { vertex, arms, directed: true };
                let (first, last) = (part([near, (line, None)]), part([far, (other, None)]));
                let middle = part([(line, None), (other, None)]);
                self.facts.extend([middle, last].map(|third| (Fact::Angles([first, third]), Tone::Given)));
            }
            _ => {}
        }
    }

    /// Marks the direction of a line that runs towards an unnamed point, which is not drawn.
    fn arrow(&mut self, line: LineId, end: PointId) {
        match self.problem.node(end).op {
            Op::Point(PointOp::Translate([_, a, b])) => {
                let lines = [line, self.segment(a, b, Tone::Given)];
                self.facts.push((Fact::Parallel(lines), Tone::Given));
            }
            Op::Point(PointOp::Rotate(p, vertex, angle)) => {
                let arms = [(self.segment(vertex, p, Tone::Given), Some(p)), (line, Some(end))];
                self.sized_angle(Corner { vertex, arms, directed: false }, angle, Tone::Given);
            }
            _ => {}
        }
    }

    fn prolong(&mut self, line: LineId) {
        let line = self.canonical(line);
        self.strokes.iter_mut().filter(|stroke| stroke.line == line).for_each(|stroke| stroke.overhang = [ENDLESS; 2]);
    }

    /// Whether the point is two constants that only place a line.
    fn is_bare_position(&self, point: PointId) -> bool {
        let cone = self.problem.ancestors([point.0]);
        self.problem.nodes().all(|(id, node)| !cone[id.index()] || node.name.is_none())
    }

    fn circle_step(&mut self, circle: CircleId, op: &CircleOp) {
        let named = self.problem.node(circle).name.is_some();
        match *op {
            CircleOp::OfAngle(..) if !named => return,
            CircleOp::Incircle(vertices) => self.triangle(vertices, Tone::Given),
            CircleOp::Diameter(a, b) => drop(self.segment(a, b, Tone::Aid)),
            CircleOp::InAngle(points, _) => {
                for (arm, _) in self.corner(points, Tone::Given).arms {
                    let contact = self.contact(arm, circle);
                    self.carry(arm, &[contact], Tone::Given);
                }
            }
            _ => {}
        }
        if self.compass(circle).is_none() {
            self.ring(circle, Tone::Given);
        }
    }

    /// The ends of the segment whose length a number is.
    pub(super) fn length_of(&self, number: Id) -> Option<[PointId; 2]> {
        match self.problem.node(number).op {
            Op::Number(NumberOp::Distance(a, b)) => Some([a, b]),
            Op::Number(NumberOp::Same(other)) => self.length_of(other.0),
            _ => None,
        }
    }
}
