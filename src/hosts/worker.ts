import { paneTasks } from "../taskpane/tasks";
import { serve } from "../worker/serve";

serve(paneTasks);
