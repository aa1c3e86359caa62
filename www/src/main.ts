/** Connects the page's parts to the session, and opens the scene in the address. */
import { keepControlsThroughBack } from "./cached";
import { connectEmbedding } from "./embed";
import { connectHeader } from "./header";
import { connectCrystal } from "./panel/crystal";
import { connectFields } from "./panel/fields";
import { connectFiles } from "./panel/files";
import { connectFilm } from "./panel/film";
import { connectGallery } from "./panel/gallery";
import { connectLinks } from "./panel/links";
import { connectLiquid } from "./panel/liquid";
import { connectLoop } from "./panel/loop";
import { connectMaterial } from "./panel/material";
import { connectMethods } from "./panel/methods";
import { connectParts } from "./panel/parts";
import { connectResults } from "./panel/results";
import { connectSeries } from "./panel/series";
import { connectSliders } from "./panel/sliders";
import { connectSpaceTime } from "./panel/spacetime";
import { connectStudy } from "./panel/study";
import { connectVideo } from "./panel/video";
import { Session } from "./session";
import { connectShortcuts } from "./shortcuts";
import { solverModule } from "./solver/module";
import { connectStage } from "./stage";
import { connectStatus } from "./stage/status";
import { connectTransport } from "./transport";
import { connectUndo } from "./undo";

declare global {
  interface Window {
    /** Replaces the page with a message, unless one has already. It is defined in index.html. */
    showFatal(message: string): void;
  }
}

function connectFieldsAndLists(session: Session): void {
  const fields = connectFields(session);
  connectParts(session, fields);
  connectCrystal(session, fields);
}

const PARTS = [
  connectEmbedding,
  connectHeader,
  connectStatus,
  connectStage,
  connectTransport,
  connectUndo,
  connectShortcuts,
  connectLiquid,
  connectSliders,
  connectMethods,
  connectFieldsAndLists,
  connectFilm,
  connectResults,
  connectSeries,
  connectLoop,
  connectSpaceTime,
  connectMaterial,
  connectStudy,
  connectLinks,
  connectFiles,
  connectVideo,
  connectGallery,
];

function start(): void {
  solverModule().catch(() =>
    window.showFatal("The solver could not be loaded. Check the connection, and reload."),
  );
  keepControlsThroughBack();
  const session = new Session();
  for (const connect of PARTS) connect(session);
  session
    .start()
    .catch(() =>
      window.showFatal("The solver could not be started. Reload the page; its address holds the scene."),
    );
}

if (document.getElementById("fatal")?.hidden) start();
