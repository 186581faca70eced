preset: gitea
