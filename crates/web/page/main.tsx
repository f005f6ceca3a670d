import { render } from "preact";
import { App } from "./views/App";
import { restore } from "./state/storage";

restore();
render(<App />, document.getElementById("app") ?? document.body);
