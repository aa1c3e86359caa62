//! The flags that say how a run is drawn.

use dewet::{Figure, Layout, Overlay};

use crate::raster::Pixels;

#[derive(clap::Args)]
#[command(next_help_heading = "The figure")]
pub struct FigureArguments {
    /// How times are arranged: overlaid or stacked
    #[arg(long, default_value = "overlaid")]
    layout: Layout,
    /// The part to show, in the scene's units [default: the whole width]
    #[arg(long, value_name = "LEFT,RIGHT,BOTTOM,TOP", value_parser = four_numbers, allow_hyphen_values = true)]
    view: Option<[f64; 4]>,
    /// Draw heights this many times larger [default: 1, unless the view is very flat]
    #[arg(long, value_name = "S")]
    stretch: Option<f64>,
    /// Any of start, equilibrium, angles, levels and wettability
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    overlays: Vec<Overlay>,
    /// The page's address, to put before the link in the metadata
    #[arg(long, value_name = "URL", default_value = "", hide_default_value = true)]
    base: String,
    #[command(flatten)]
    pub size: Pixels,
}

fn four_numbers(text: &str) -> Result<[f64; 4], &'static str> {
    let numbers: Option<Vec<f64>> = text.split(',').map(|number| number.trim().parse().ok()).collect();
    numbers.and_then(|all| all.try_into().ok()).ok_or("give four numbers, with commas between them")
}

impl FigureArguments {
    pub fn figure(&self) -> Figure {
        let mut figure = Figure::default();
        (figure.layout, figure.view, figure.stretch) = (self.layout, self.view, self.stretch);
        (figure.overlays, figure.page) = (self.overlays.clone(), self.base.clone());
        figure
    }
}
