"""Many runs of one deck: sweeps, optimisation, sensitivity analysis and calibration.

Start at `sweeps.Study`. It turns each case into a job (`jobs`), runs it (`workers`) and saves the
outcome (`store`). The other studies are built on it. `engines` prepares each case from
what the one before it has left.
"""
