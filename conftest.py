import os

# A progress bar differs on every run. The notebooks' kernels inherit this setting.
os.environ["TQDM_DISABLE"] = "1"
