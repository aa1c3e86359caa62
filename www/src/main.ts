/** Connects the page's parts to the session, and opens the scene in the address. */
import { keepControlsThroughBack } from "./cached";
import { connectEmbedding } from "./embed";
import { connectHeader } from "./header";
import { connectLecture } from "./lecture";
import { connectLinks } from "./links";
import { connectOutput } from "./output";
import { connectPanel } from "./panel";
import { connectPlots } from "./plots";
import { Session } from "./session";
import { connectShortcuts } from "./shortcuts";
import { solverModule } from "./solver/module";
import { connectStage } from "./stage";
import { connectStatus } from "./stage/status";
import { connectTheme } from "./theme";
import { connectTransport } from "./transport";
import { connectUndo } from "./undo";
import { followViewport } from "./viewport";

declare global {
  interface Window {
    /** Replaces the page with a message, unless one has already. It is defined in index.html. */
    showFatal(message: string): void;
    /** The theme that index.html found in the address or in storage. It is empty for the system's. */
    firstTheme: string;
  }
}

const PARTS = [
  connectEmbedding,
  connectTheme,
  connectHeader,
  connectLecture,
  connectStatus,
  connectStage,
  connectTransport,
  connectUndo,
  connectShortcuts,
  connectPanel,
  connectPlots,
  connectOutput,
  connectLinks,
];

function start(): void {
  solverModule().catch(() =>
    window.showFatal("The solver could not be loaded. Check the connection, and reload."),
  );
  keepControlsThroughBack();
  followViewport();
  const session = new Session();
  for (const connect of PARTS) connect(session);
  session
    .start()
    .catch(() =>
      window.showFatal("The solver could not be started. Reload the page; its address holds the scene."),
    );
}

if (document.getElementById("fatal")?.hidden) start();
