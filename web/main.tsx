// Shows the screen that the address names.

import { render } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { address } from "./address";
import { AccessKey } from "./common/AccessKey";
import { StorageWarning } from "./common/StorageWarning";
import { DraftScreen } from "./draft/DraftScreen";
import { History } from "./home/History";
import { HomeScreen } from "./home/HomeScreen";
import icon from "./icon.svg";
import { SolutionScreen } from "./solution/SolutionScreen";

function App() {
  const { screen, id } = address.value;
  useLayoutEffect(() => scrollTo(0, 0), [screen, id]);
  return (
    <div class={`frame on-${screen}`}>
      <header class="row">
        <a class="brand" href="#/">
          <img src={icon} alt="" width="28" height="28" />
          Electrician
        </a>
        {screen !== "home" && (
          <a class="button" href="#/">
            Solve another
          </a>
        )}
      </header>
      <main>
        <HomeScreen shown={screen === "home"} />
        {screen === "solution" && <SolutionScreen key={id} id={id} />}
        {screen === "draft" && <DraftScreen key={id} id={id} />}
        {screen === "home" && <History />}
      </main>
      <StorageWarning />
      <AccessKey />
    </div>
  );
}

render(<App />, document.getElementById("app")!);
