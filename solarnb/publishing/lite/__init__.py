"""The notebooks that run in a reader's browser: settings for JupyterLite, and their build."""
