import react from "@vitejs/plugin-react";
import tsxCase from "tsx-case/vite";

export default {
  plugins: [tsxCase(), react()],
  build: { sourcemap: true },
};
