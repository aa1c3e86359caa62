/** Tells phone.css what part of the window an on-screen keyboard leaves visible, which CSS alone cannot know. */

/** A screen that is wider than this has the panel beside the stage, and so needs less height. */
const WIDE = 560;
/** With less height than this, the tools and the transport would leave too little of the stage. */
const CRAMPED_HEIGHT = { narrow: 560, wide: 300 };

export function followViewport(): void {
  const viewport = window.visualViewport;
  if (!viewport) return;
  const update = (): void => {
    // A page that is zoomed into has a small viewport too, and must stay as it is.
    const isZoomed = viewport.scale > 1.01;
    const { style, classList } = document.body;
    style.setProperty("--visible-height", isZoomed ? "" : `${viewport.height}px`);
    style.setProperty("--visible-top", isZoomed ? "" : `${viewport.offsetTop}px`);
    const field = document.querySelector("#panel :is(input:not([type]), textarea):focus");
    const isLow = viewport.height < CRAMPED_HEIGHT[viewport.width < WIDE ? "narrow" : "wide"];
    const isCramped = field !== null && isLow && !isZoomed;
    classList.toggle("cramped", isCramped);
    if (isCramped) field.scrollIntoView({ block: "nearest" });
  };
  viewport.addEventListener("resize", update);
  viewport.addEventListener("scroll", update);
}
