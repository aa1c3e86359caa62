/** The options of an import, as `dewet import` names them. The solver checks their values. */

export interface ImportOption {
  name: string;
  label: string;
  /** Without them, any text may be typed. */
  choices?: string[];
  example?: string;
}

export const ROLE: ImportOption = {
  name: "as",
  label: "Use it as the",
  choices: ["substrate", "drop", "tension"],
};

/** Those that are changed most often come first. */
export const OPTIONS: ImportOption[] = [
  { name: "symmetry", label: "Symmetry", example: "4, 4m or 1" },
  { name: "up", label: "θ that points up", example: "90" },
  { name: "angle-unit", label: "Unit of θ", choices: ["degrees", "radians", "pi"] },
  { name: "tension-unit", label: "Unit of σ", example: "J/m2" },
  { name: "wetting", label: "Keep the scene's", choices: ["angle", "tensions"] },
  { name: "x-unit", label: "Unit of x", example: "µm, or 2.5um for a pixel" },
  { name: "y-unit", label: "Unit of y", example: "nm" },
  { name: "level", label: "Levelling", choices: ["fit", "ends", "none"] },
  { name: "row", label: "Row of the map", example: "1" },
  { name: "crop", label: "Part to take", example: "100:250" },
  { name: "size", label: "Size", choices: ["true", "fit"] },
  { name: "drop-width", label: "Width of the drop", example: "0.5mm" },
  { name: "sides", label: "Sides", choices: ["mirror", "periodic", "axis"] },
  { name: "tolerance", label: "Tolerance", example: "2nm" },
  { name: "spacing", label: "Step in x", example: "given, even or 0.5um" },
  { name: "outline", label: "The outline is", choices: ["whole", "half"] },
  { name: "y-axis", label: "y points", choices: ["up", "down"] },
  { name: "order", label: "Order of the points", choices: ["listed", "sorted"] },
  { name: "missing", label: "Height that means missing", example: "-9999" },
  { name: "x", label: "Column of x or θ", example: "1, a name or none" },
  { name: "y", label: "Column of y or σ", example: "2 or a name" },
  { name: "layout", label: "Layout", choices: ["columns", "rows", "map", "xyz"] },
  { name: "lines", label: "Lines", example: "29:9628" },
  { name: "separator", label: "Separator", example: "comma, tab, space or ;" },
  { name: "decimal", label: "Decimal mark", choices: ["point", "comma"] },
  { name: "encoding", label: "Encoding", example: "shift_jis" },
];
