import tsxCase from "tsx-case/vite";

export default { plugins: [tsxCase()] };
