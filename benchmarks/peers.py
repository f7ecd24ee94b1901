"""The same M/M/1 queue in other simulators, written as their own manuals suggest."""

import random

import simpy

MEAN_INTERARRIVAL, MEAN_SERVICE = 1.0, 0.5


def simpy_queue(customers: int) -> float:
    """One process for each customer, and a Resource. It keeps the waits only."""
    env, rng = simpy.Environment(), random.Random(1)
    server = simpy.Resource(env)
    waits = []

    def customer():
        arrived = env.now
        with server.request() as turn:
            yield turn
            waits.append(env.now - arrived)
            yield env.timeout(rng.expovariate(1 / MEAN_SERVICE))

    def source():
        for _ in range(customers):
            yield env.timeout(rng.expovariate(1 / MEAN_INTERARRIVAL))
            env.process(customer())

    env.process(source())
    env.run()
    return sum(waits) / len(waits)


def ciw_queue(customers: int) -> float:
    import ciw

    ciw.seed(1)
    network = ciw.create_network(
        arrival_distributions=[ciw.dists.Exponential(1 / MEAN_INTERARRIVAL)],
        service_distributions=[ciw.dists.Exponential(1 / MEAN_SERVICE)],
        number_of_servers=[1],
    )
    simulation = ciw.Simulation(network)
    simulation.simulate_until_max_customers(customers)
    waits = [record.waiting_time for record in simulation.get_all_records()]
    return sum(waits) / len(waits)
