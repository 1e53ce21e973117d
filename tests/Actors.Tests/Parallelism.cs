// Clusters judge each other by their heartbeats, so they must not compete with other tests for the cores.
[assembly: CollectionBehavior(DisableTestParallelization = true)]
