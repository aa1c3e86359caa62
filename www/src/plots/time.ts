/** Time as an axis. */
import type { Timeline } from "../session/timeline";
import { labelled, unitOf } from "../units";
import type { Frame, Scene } from "../worker/types";
import type { Axis, Quantity } from "./chart";

export function timesOf(frames: readonly Frame[], scene: Scene): Quantity & { values: number[] } {
  return {
    title: labelled("Time", unitOf("time", scene)),
    values: frames.map((frame) => frame.measurements.time),
  };
}

/** The frames that an axis has a place for, and the axis. It is even until some time has passed. */
export function timeAxis(
  all: readonly Frame[],
  scene: Scene,
  wantsLogarithm: boolean,
): { frames: readonly Frame[]; axis: Axis & Quantity } {
  const later = all.filter(({ measurements }) => measurements.time > 0);
  const isLogarithmic = wantsLogarithm && later.length > 0;
  const frames = isLogarithmic ? later : all;
  const times = timesOf(frames, scene);
  return {
    frames,
    axis: { ...times, isLogarithmic, range: [times.values[0] ?? 0, times.values.at(-1) ?? 0] },
  };
}

/** The index of the frame on the stage, unless that is the latest. */
export function earlierFrame(frames: readonly Frame[], { current }: Timeline): number | undefined {
  const index = frames.indexOf(current);
  return index >= 0 && index < frames.length - 1 ? index : undefined;
}
