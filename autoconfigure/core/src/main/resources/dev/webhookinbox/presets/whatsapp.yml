preset: meta
