//! Plane vectors of circuit expressions. They double as complex numbers, whose product adds angles.

use std::ops::{Add, Mul, Neg, Sub};

use super::circuit::{Expr, Wire};

#[derive(Clone, Copy)]
pub(crate) struct Vector<'c> {
    pub x: Expr<'c>,
    pub y: Expr<'c>,
}

pub(crate) fn vector<'c>(x: Expr<'c>, y: Expr<'c>) -> Vector<'c> {
    Vector { x, y }
}

impl<'c> Vector<'c> {
    pub fn wires(self) -> [Wire; 2] {
        [self.x.wire, self.y.wire]
    }

    pub fn dot(self, other: Self) -> Expr<'c> {
        self.x * other.x + self.y * other.y
    }

    pub fn cross(self, other: Self) -> Expr<'c> {
        self.x * other.y - self.y * other.x
    }

    /// The squared length.
    pub fn norm(self) -> Expr<'c> {
        self.dot(self)
    }

    pub fn length(self) -> Expr<'c> {
        self.norm().sqrt()
    }

    pub fn unit(self) -> Self {
        self * (self.x.int(1) / self.length())
    }

    pub fn half(self) -> Self {
        vector(self.x / 2, self.y / 2)
    }

    /// Turned a right angle anticlockwise.
    pub fn perp(self) -> Self {
        vector(-self.y, self.x)
    }

    pub fn conjugate(self) -> Self {
        vector(self.x, -self.y)
    }

    /// The complex product: turned by the argument of `by`.
    pub fn turn(self, by: Self) -> Self {
        vector(self.x * by.x - self.y * by.y, self.x * by.y + self.y * by.x)
    }

    pub fn pow(self, exponent: u32) -> Self {
        match exponent {
            0 => vector(self.x.int(1), self.x.int(0)),
            odd if odd % 2 == 1 => self.pow(odd - 1).turn(self),
            even => self.turn(self).pow(even / 2),
        }
    }

    /// A vector whose argument is the angle from `self` to `other`.
    pub fn angle_to(self, other: Self) -> Self {
        vector(self.dot(other), self.cross(other))
    }

    pub fn if_zero(test: Expr<'c>, then: Self, otherwise: Self) -> Self {
        vector(test.if_zero(then.x, otherwise.x), test.if_zero(then.y, otherwise.y))
    }
}

/// Twice the signed area of a triangle.
pub(crate) fn orientation<'c>([a, b, c]: [Vector<'c>; 3]) -> Expr<'c> {
    (b - a).cross(c - a)
}

impl Add for Vector<'_> {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        vector(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Vector<'_> {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        vector(self.x - other.x, self.y - other.y)
    }
}

impl Neg for Vector<'_> {
    type Output = Self;
    fn neg(self) -> Self {
        vector(-self.x, -self.y)
    }
}

impl<'c> Mul<Expr<'c>> for Vector<'c> {
    type Output = Self;
    fn mul(self, factor: Expr<'c>) -> Self {
        vector(self.x * factor, self.y * factor)
    }
}
