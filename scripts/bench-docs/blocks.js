import { earthBlocks } from "./earth_blocks.js";
import { meshBlocks } from "./mesh_blocks.js";
import { pairBlocks } from "./pair_blocks.js";
import { rowBlocks } from "./row_blocks.js";
import { sensorBlocks } from "./sensor_blocks.js";
import { serviceBlocks } from "./service_blocks.js";
import { summaryBlocks } from "./summary_blocks.js";
import { windowBlocks } from "./window_blocks.js";

/** Everything that a page's markers may name. */
export const blocks = {
  ...summaryBlocks,
  ...pairBlocks,
  ...rowBlocks,
  ...meshBlocks,
  ...sensorBlocks,
  ...earthBlocks,
  ...windowBlocks,
  ...serviceBlocks,
};
