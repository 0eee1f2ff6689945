//! What a problem asks, as it was written.

use crate::geometry::problem::Problem;

impl Problem {
    /// The line at which the problem starts, from 1.
    pub fn line(&self) -> usize {
        self.place.line
    }

    /// The line and the text of each `prove`, in order. A JGEX problem has one.
    ///
    /// ```
    /// let problems = porism::parse("point A, B\nprove AB = BA  # of course")?;
    /// assert_eq!(problems[0].goals().collect::<Vec<_>>(), [(2, "AB = BA")]);
    /// # Ok::<(), porism::Diagnostic>(())
    /// ```
    pub fn goals(&self) -> impl ExactSizeIterator<Item = (usize, &str)> {
        self.goals.iter().map(|goal| (goal.place.line, goal.text.as_str()))
    }

    /// The line and the text of each `discover`, in order.
    pub fn queries(&self) -> impl ExactSizeIterator<Item = (usize, &str)> {
        self.queries.iter().map(|query| (query.place.line, query.text.as_str()))
    }
}
