"""SOAP (Vyas and others, 2024): Adam, in the eigenvectors of each matrix's gradients."""

from typing import Any

import torch

Tensor = Any

MOMENTUM, MEMORY, DECAY = 0.95, 0.99, 0.01
STEPS_PER_BASIS = 40


class Soap:
    def __init__(self, matrix: Tensor) -> None:
        self.matrix, self.steps = matrix.requires_grad_(), 0
        self.mean, self.square = torch.zeros_like(matrix), torch.zeros_like(matrix)
        self.covariance = torch.zeros(matrix.shape[1], matrix.shape[1])
        self.basis = torch.eye(matrix.shape[1])

    def renew_basis(self) -> None:
        _, basis = torch.linalg.eigh(self.covariance.double() + 1e-30)
        self.square = self.square @ (self.basis.T @ basis.float()) ** 2
        self.basis = basis.float()

    def step(self, rate: float) -> None:
        gradient, self.matrix.grad = self.matrix.grad, None
        self.steps += 1
        self.covariance.addmm_(gradient.T, gradient, beta=0.998)
        self.mean.lerp_(gradient, 1 - MOMENTUM)
        self.square.lerp_((gradient @ self.basis) ** 2, 1 - MEMORY)
        scale = (self.square / (1 - MEMORY ** self.steps)).sqrt() + 1e-12
        self.matrix.data -= rate * ((self.mean @ self.basis / scale) @ self.basis.T
                                    + DECAY * self.matrix.data)
        if self.steps % STEPS_PER_BASIS == 0:
            self.renew_basis()
