//! SVG and PNG, through the two backends of plotters.
//!
//! The backends take whole coordinates, so both draw on a finer grid: the SVG's view box scales it down, and the PNG
//! is averaged over blocks, which also smooths its edges.

use std::f64::consts::TAU;

use ab_glyph::Font;
use plotters::prelude::{BitMapBackend, Color, DrawingBackend, FontDesc, FontFamily, FontStyle, RGBColor, SVGBackend};
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::canvas::{Canvas, Colour, DASH, Pen, Picture, TINT, WHITE, arc, dot_radius, solid};
use super::plane::V;
use super::scene::Tone;
use super::text::{Run, Text, font};

pub(super) const FONT_FAMILY: &str = "DejaVu Serif, Georgia, Times New Roman, serif";
/// Grid steps to a pixel of the picture.
const SVG_GRID: f64 = 20.0;
/// Pixels of a PNG to a pixel of the picture, and grid steps to one of those.
const PNG_ZOOM: usize = 2;
const PNG_BLOCK: usize = 3;

/// What the two backends do differently.
trait Backend: DrawingBackend + Sized {
    fn line(plot: &mut Plot<Self>, points: &[V], pen: Pen);
    fn ring(plot: &mut Plot<Self>, center: V, radius: f64, pen: Pen);
    fn run(plot: &mut Plot<Self>, start: V, run: &Run, colour: Colour);
}

/// A backend that draws into memory, which cannot fail; so the results of its calls are dropped.
struct Plot<B> {
    backend: B,
    grid: f64,
    height: f64,
}

fn rgb([red, green, blue]: Colour) -> RGBColor {
    RGBColor(red, green, blue)
}

impl<B: Backend> Plot<B> {
    fn at(&self, point: V) -> (i32, i32) {
        ((point.0 * self.grid).round() as i32, ((self.height - point.1) * self.grid).round() as i32)
    }

    fn all(&self, points: &[V]) -> Vec<(i32, i32)> {
        points.iter().map(|&point| self.at(point)).collect()
    }

    fn steps(&self, length: f64) -> u32 {
        (length * self.grid).round() as u32
    }

    fn disc(&mut self, center: V, radius: f64, colour: Colour) {
        let _ = self.backend.draw_circle(self.at(center), self.steps(radius), &rgb(colour).filled(), true);
    }
}

impl<B: Backend> Canvas for Plot<B> {
    fn path(&mut self, points: &[V], pen: Pen) {
        if pen.dashed {
            dashes(points).iter().for_each(|dash| B::line(self, dash, pen));
        } else {
            B::line(self, points, pen);
        }
    }

    fn circle(&mut self, center: V, radius: f64, pen: Pen) {
        if pen.dashed { self.path(&arc(center, radius, 0.0, TAU), pen) } else { B::ring(self, center, radius, pen) }
    }

    fn tint(&mut self, points: &[V], tone: Tone) {
        let _ = self.backend.fill_polygon(self.all(points), &rgb(tone.colour()).mix(TINT).filled());
    }

    fn dot(&mut self, at: V, tone: Tone) {
        self.disc(at, dot_radius(tone) + 0.8, WHITE);
        self.disc(at, dot_radius(tone), solid(tone));
    }

    fn text(&mut self, center: V, text: &Text, tone: Tone) {
        text.runs.iter().for_each(|run| B::run(self, center + run.start, run, solid(tone)));
    }
}

/// A path cut into dashes, which are stretched a little so that a whole number of them fits.
fn dashes(points: &[V]) -> Vec<Vec<V>> {
    let length: f64 = points.windows(2).map(|pair| pair[0].distance(pair[1])).sum();
    let period = DASH[0] + DASH[1];
    let stretch = (length / period / (length / period).round().max(1.0)).max(0.5);
    let (mut pieces, mut left) = (vec![points[..1].to_vec()], DASH[0] * stretch);
    for pair in points.windows(2) {
        let mut from = pair[0];
        while from.distance(pair[1]) > left {
            from = from + (pair[1] - from).unit() * left;
            pieces.last_mut().into_iter().for_each(|piece| piece.push(from));
            left = DASH[pieces.len() % 2] * stretch;
            pieces.push(vec![from]);
        }
        left -= from.distance(pair[1]);
        pieces.last_mut().into_iter().for_each(|piece| piece.push(pair[1]));
    }
    pieces.into_iter().step_by(2).collect()
}

impl Backend for SVGBackend<'_> {
    fn line(plot: &mut Plot<Self>, points: &[V], pen: Pen) {
        let style = rgb(pen.tone.colour()).stroke_width(plot.steps(pen.width));
        let _ = plot.backend.draw_path(plot.all(points), &style);
    }

    fn ring(plot: &mut Plot<Self>, center: V, radius: f64, pen: Pen) {
        let style = rgb(pen.tone.colour()).stroke_width(plot.steps(pen.width));
        let _ = plot.backend.draw_circle(plot.at(center), plot.steps(radius), &style, false);
    }

    fn run(plot: &mut Plot<Self>, start: V, run: &Run, colour: Colour) {
        // The backend divides a size by 1.24, and sets the baseline half an ex below the anchor.
        let slant = if run.italic { FontStyle::Italic } else { FontStyle::Normal };
        let font = FontDesc::new(FontFamily::Name(FONT_FAMILY), (run.size * plot.grid).round() * 1.24, slant);
        let (side, x) = if run.leads { (HPos::Right, run.width) } else { (HPos::Left, 0.0) };
        let style = font.color(&rgb(colour)).pos(Pos::new(side, VPos::Center));
        let _ = plot.backend.draw_text(&run.text, &style, plot.at(start + V(x, 0.26 * run.size)));
    }
}

impl Backend for BitMapBackend<'_> {
    /// The backend's own wide lines have spikes at sharp turns, so each piece is a rectangle with round ends.
    fn line(plot: &mut Plot<Self>, points: &[V], pen: Pen) {
        // A filled polygon covers its boundary too, which makes it a step wider.
        let (half, style) = ((pen.width - 1.0 / plot.grid) / 2.0, rgb(pen.tone.colour()).filled());
        for pair in points.windows(2).filter(|pair| pair[0] != pair[1]) {
            let side = (pair[1] - pair[0]).unit().perp() * half;
            let corners = plot.all(&[pair[0] + side, pair[1] + side, pair[1] - side, pair[0] - side]);
            let _ = plot.backend.fill_polygon(corners, &style);
        }
        points.iter().for_each(|&point| plot.disc(point, half, pen.tone.colour()));
    }

    fn ring(plot: &mut Plot<Self>, center: V, radius: f64, pen: Pen) {
        Self::line(plot, &arc(center, radius, 0.0, TAU), pen);
    }

    /// The glyphs come from the embedded font, and never from the system's.
    fn run(plot: &mut Plot<Self>, start: V, run: &Run, colour: Colour) {
        let (font, (x, y)) = (font(run.italic), plot.at(start));
        let unit = (run.size * plot.grid) as f32 / font.units_per_em().unwrap_or(2048.0);
        let mut pen = ab_glyph::point(x as f32, y as f32);
        for id in run.text.chars().map(|letter| font.glyph_id(letter)) {
            if let Some(glyph) = font.outline_glyph(id.with_scale_and_position(unit * font.height_unscaled(), pen)) {
                let corner = glyph.px_bounds().min;
                glyph.draw(|x, y, cover| {
                    let at = (corner.x as i32 + x as i32, corner.y as i32 + y as i32);
                    let _ = plot.backend.draw_pixel(at, rgb(colour).mix(cover.into()).to_backend_color());
                });
            }
            pen.x += unit * font.h_advance_unscaled(id);
        }
    }
}

/// Text for XML or HTML, without the characters that XML forbids.
pub(super) fn escaped(text: &str) -> String {
    let allowed: String =
        text.chars().filter(|&c| !c.is_control() && !('\u{fffe}'..='\u{ffff}').contains(&c)).collect();
    allowed.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

pub(super) fn svg(picture: &Picture) -> String {
    let (V(width, height), mut body) = (picture.frame.size(), String::new());
    let size = ((width * SVG_GRID) as u32, (height * SVG_GRID) as u32);
    let mut plot = Plot { backend: SVGBackend::with_string(&mut body, size), grid: SVG_GRID, height };
    let _ = plot.backend.draw_rect((0, 0), (size.0 as i32, size.1 as i32), &rgb(WHITE).filled(), true);
    picture.paint(&mut plot);
    drop(plot);
    // The backend's opening tag knows neither the size to show nor the title.
    let body = body.split_once('\n').map_or("", |(_, rest)| rest).replace(" opacity=\"1\"", "");
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {} {}\" \
         role=\"img\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n<title>{}</title>\n{body}",
        size.0,
        size.1,
        escaped(&picture.title)
    )
}

pub(super) fn png(picture: &Picture) -> Vec<u8> {
    let size = picture.frame.size();
    let (width, height) = (size.0 as usize * PNG_ZOOM, size.1 as usize * PNG_ZOOM);
    let mut fine = vec![255; 3 * width * height * PNG_BLOCK * PNG_BLOCK];
    let backend = BitMapBackend::with_buffer(&mut fine, ((width * PNG_BLOCK) as u32, (height * PNG_BLOCK) as u32));
    picture.paint(&mut Plot { backend, grid: (PNG_ZOOM * PNG_BLOCK) as f64, height: size.1 });

    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width as u32, height as u32);
    encoder.set_color(png::ColorType::Rgb);
    // 96 pixels of the picture make an inch, as in the SVG.
    let density = (96.0 * PNG_ZOOM as f64 / 0.0254) as u32;
    encoder.set_pixel_dims(Some(png::PixelDimensions { xppu: density, yppu: density, unit: png::Unit::Meter }));
    let written = encoder.add_itxt_chunk("Title".into(), picture.title.replace('\0', "")).and_then(|()| {
        let mut writer = encoder.write_header()?;
        writer.write_image_data(&averaged(&fine, width))?;
        writer.finish()
    });
    written.expect("a picture of the stated size can be encoded into memory");
    bytes
}

/// The mean colour of each block of a bitmap that is `width` blocks wide.
fn averaged(fine: &[u8], width: usize) -> Vec<u8> {
    let (row, mut pixels) = (3 * width * PNG_BLOCK, Vec::with_capacity(fine.len() / (PNG_BLOCK * PNG_BLOCK)));
    for band in fine.chunks_exact(row * PNG_BLOCK) {
        let mut sums = vec![0_u16; row];
        for line in band.chunks_exact(row) {
            sums.iter_mut().zip(line).for_each(|(sum, &value)| *sum += u16::from(value));
        }
        for block in sums.chunks_exact(3 * PNG_BLOCK) {
            let total = |channel: usize| (0..PNG_BLOCK).map(|step| block[3 * step + channel]).sum::<u16>();
            pixels.extend([0, 1, 2].map(|channel| (total(channel) / (PNG_BLOCK * PNG_BLOCK) as u16) as u8));
        }
    }
    pixels
}
